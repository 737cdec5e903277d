// The page as an app that is kept in the browser, and what it costs to fetch.

import assert from "node:assert/strict";
import { once } from "node:events";
import { appendFileSync, cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { after, describe, test } from "node:test";
import { gzipSync } from "node:zlib";

import { seal } from "../../tools/page/offline.js";
import { startBridge } from "../support/bridge.js";
import { freshFolder, root, vector } from "../support/program.js";
import { goTo, launchBrowser, mediaTypes, openFiles, openPage, press, startStaticHost } from "./browser.js";
import { nextLoudness, watchOutput } from "./canvas.js";
import { installUsb } from "./stand-in-usb.js";

// Without WebGL, a graphics processor in software is only a cost.
const browser = await launchBrowser("--disable-gpu");
after(() => browser.close());

const built = path.join(root, "build/web");
const viewport = { width: 900, height: 500 };
const versionOf = (page) => page.locator("meta[name=navwatch-version]").getAttribute("content");
const licencesOf = (page) => page.evaluate(async () => (await fetch("licences.txt")).text());

/** A host with a copy of the page in a sub-folder, which a test may change. Its API counts its callers. */
async function startSite(t) {
  const folder = freshFolder();
  cpSync(built, folder, { recursive: true });
  let calls = 0;
  const server = createServer(({ url }, response) => {
    const file = path.join(folder, url.replace("/ship/", "") || "index.html");
    if (url.includes("/api/")) return response.end(String(++calls));
    if (!url.startsWith("/ship/") || !existsSync(file)) return response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": mediaTypes[path.extname(file)] ?? "text/plain" });
    response.end(readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => (server.close(), server.closeAllConnections());
  t.after(close);
  return { folder, close, url: `http://127.0.0.1:${server.address().port}/ship/` };
}

async function install(t, site, options) {
  const page = await openPage(t, browser, site.url, { serviceWorkers: "allow", viewport, ...options });
  await page.getByText("Works offline").waitFor();
  return page;
}

/** Resolves to what becomes of the version that the browser finds: "installed", or "redundant" if it is refused. */
function lookForUpdate(page) {
  return page.evaluate(async () => {
    const registration = await navigator.serviceWorker.getRegistration();
    while (!registration.installing) await registration.update();
    const worker = registration.installing;
    await new Promise((resolve) => worker.addEventListener("statechange", resolve));
    return worker.state;
  });
}

describe("the offline app", { concurrency: 2 }, () => {
  test("can be installed, keeps nothing of the API, and works whole once its host is gone", async (t) => {
    const site = await startSite(t);
    const page = await install(t, site, { mayLog: /ERR_CONNECTION_REFUSED|fetching the script/ });
    const browserTools = await page.context().newCDPSession(page);
    const { installabilityErrors } = await browserTools.send("Page.getInstallabilityErrors");
    assert.deepEqual(
      installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"),
      [],
    );
    const askApi = () => page.evaluate(() => fetch("api/v1/status").then((answer) => answer.text(), String));
    assert.deepEqual([await askApi(), await askApi()], ["1", "2"]);

    site.close();
    await page.goto(`${site.url}?from=home#chart`);
    assert.match(await askApi(), /Failed to fetch/);
    await page.locator(".chart[aria-busy=false]").waitFor();
    assert.equal(await page.locator(".chart-notice").innerText(), "Not for navigation");
    await openFiles(page, vector("a10-4qam-r12.wav"));
    await page.locator(".entry", { hasText: "TEST WARNING" }).waitFor();
    await goTo(page, "Signal");
    await press(page, "Listen");
    await page.getByText("The recording has ended.").waitFor();
  });

  test("is kept from a bridge too, whose policy binds the Workers, and plays the bridge's channels", async (t) => {
    const bridge = await startBridge(t, ["--source", "demo"]);
    const page = await install(t, bridge, { prepare: (blank) => blank.addInitScript(watchOutput) });
    await page.goto(`${bridge.url}?again#signal`);
    await page.getByLabel("Channel", { exact: true }).selectOption("NAVTEX 518 kHz");
    const [loudness] = await Promise.all([nextLoudness(page), press(page, "Listen")]);
    assert.ok(loudness > 0.05, `${loudness}`);
    const { headers } = await bridge.get(new URL(page.workers()[0].url()).pathname);
    assert.match(headers["content-security-policy"], /^default-src 'none'; script-src 'self' 'wasm-unsafe-eval';/);
  });

  test("takes an update only whole, when asked, and when nothing would be cut short", async (t) => {
    const site = await startSite(t);
    const prepare = (blank) => blank.addInitScript(installUsb, { signal: [0, 0, 0, 0], signal_hz: 1 });
    const page = await install(t, site, { prepare, mayLog: /integrity/ });
    const first = await versionOf(page);

    // A host that is half way through being updated.
    const licences = path.join(site.folder, "licences.txt");
    appendFileSync(licences, "Second edition");
    await seal(site.folder);
    writeFileSync(licences, "Damaged");
    assert.equal(await lookForUpdate(page), "redundant");
    writeFileSync(licences, "Third edition");
    await seal(site.folder);
    assert.equal(await lookForUpdate(page), "installed");

    const other = await page.context().newPage();
    await other.goto(site.url);
    assert.equal(await versionOf(other), first);
    await press(page, "Update Navwatch");
    await page.getByText("other windows first").waitFor();
    await other.close();

    await page.evaluate(() => window.bench.plug("V3"));
    await press(page, "Add radio");
    await press(page, "Choose dongle");
    await page.locator("#channels li").first().waitFor();
    await press(page, "Update Navwatch");
    await page.getByText("would end this page’s watch").waitFor();
    await page.evaluate(() => window.bench.unplug());
    await page.getByText("It is unplugged").first().waitFor();
    await press(page, "Update Navwatch");
    await page.getByText("Acknowledge the alarms first").waitFor();
    assert.match(await licencesOf(page), /== Navwatch ==/);

    await goTo(page, "Signal");
    await press(page, "Sources");
    await press(page, "Stop");
    await page.getByText("It is unplugged").first().waitFor({ state: "hidden" });
    await Promise.all([page.waitForEvent("load"), press(page, "Update Navwatch")]);
    assert.notEqual(await versionOf(page), first);
    assert.equal(await licencesOf(page), "Third edition");
    assert.equal((await page.evaluate(() => caches.keys())).length, 1);
  });
});

test("the first view takes under 2 MB, and over plain HTTP no service worker", async (t) => {
  const fetched = new Map();
  const host = await startStaticHost({ edit: (file, bytes) => (fetched.set(file, bytes), bytes) });
  t.after(host.close);
  const page = await openPage(t, browser, host.url, { serviceWorkers: "allow" });
  await page.getByRole("button", { name: "Watch the demo" }).click({ trial: true });
  await page.evaluate(() => document.fonts.ready);

  const bytes = [...fetched.values()].reduce((sum, file) => sum + gzipSync(file).length, 0);
  t.diagnostic(`${fetched.size} files, ${(bytes / 1e6).toFixed(2)} MB compressed`);
  assert.ok(bytes < 2e6, `${bytes} bytes`);
  assert.doesNotMatch([...fetched.keys()].join(), /service-worker|coastline|loader/);
});

test("the policy allows no eval and no other host, and every package's licence is there", () => {
  const [, policy] = /"Content-Security-Policy"\s+content="([^"]*)"/.exec(readFileSync(path.join(built, "index.html")));
  const allowed = new Set(policy.split(/;\s*/).flatMap((rule) => rule.split(" ").slice(1)));
  assert.deepEqual(allowed, new Set(["'none'", "'self'", "'wasm-unsafe-eval'", "blob:"]));

  const licences = readFileSync(path.join(built, "licences.txt"), "utf8");
  const { dependencies } = JSON.parse(readFileSync(path.join(root, "package.json")));
  for (const [name, version] of Object.entries(dependencies))
    assert.ok(licences.includes(`== ${name} ${version} ==`), name);
  assert.doesNotMatch(licences, /Its package states|was not installed/);
});
