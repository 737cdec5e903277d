// Chromium, and a static host for the page. Everything stays on loopback.

import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";

import { chromium } from "playwright-core";

import { root } from "../support/program.js";

/** Resolves to loopback, but is no secure context: the page has only what it has on a ship's network. */
const shipHost = "ship.test";

const mediaTypes = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

function findChromium() {
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)),
  );
  return process.env.CHROMIUM ?? candidates.find(existsSync) ?? assert.fail("Install Chromium, or set CHROMIUM.");
}

export function launchBrowser(...flags) {
  const args = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--no-proxy-server"];
  const onlyLoopback = `--host-resolver-rules=MAP ${shipHost} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`;
  return chromium.launch({ executablePath: findChromium(), args: [...args, onlyLoopback, ...flags] });
}

/** Serves build/web from a sub-folder, over plain HTTP. Browsers trust `secureUrl` as they do HTTPS. */
export async function startStaticHost({ edit = (file, bytes) => bytes } = {}) {
  const folder = "/some/folder/";
  const server = createServer((request, response) => {
    const file = path.join(root, "build/web", request.url.slice(folder.length) || "index.html");
    if (!request.url.startsWith(folder) || !existsSync(file)) return response.writeHead(404).end();
    response.setHeader("Content-Type", mediaTypes[path.extname(file)] ?? "application/octet-stream");
    response.end(edit(file, readFileSync(file)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const at = (host) => `http://${host}:${server.address().port}${folder}`;
  return { server, url: at(shipHost), secureUrl: at("127.0.0.1"), close: () => server.close() };
}

/**
 * Opens the page for the length of a test, which fails on any script error or request to another host.
 * WebGL in software is slow, so only the tests that look at the instruments ask for it.
 */
export async function openPage(test, browser, url, { webgl = false, mayLog = /$^/, prepare, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
  const page = await context.newPage();
  if (!webgl) await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));

  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (line) => line.type() === "error" && !mayLog.test(line.text()) && faults.push(line.text()));
  context.on("request", (request) => {
    if (new URL(request.url()).origin !== new URL(url).origin) faults.push(`fetched ${request.url()}`);
    if (request.method() !== "GET") faults.push(`sent ${request.url()}`);
  });
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await prepare?.(page);
  await page.goto(url);
  return page;
}

/** The File settings button appears once the files have been read. */
export async function finishReading(page) {
  await page.getByRole("button", { name: "File settings" }).waitFor();
}

export async function openFiles(page, ...files) {
  await page.setInputFiles("input[type=file]", files);
  await finishReading(page);
}

/** The bytes that the reader's Save button gives. */
export async function saveShown(page) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: /^Save/ }).click(),
  ]);
  return readFileSync(await download.path());
}
