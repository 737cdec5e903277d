// What a real bridge shows only on a network or on a full disk, from a stand-in for its WebSocket.

import assert from "node:assert/strict";
import { test } from "node:test";

import { WebSocketServer } from "ws";

import { launchBrowser, openPage, startStaticHost } from "./browser.js";

const radio = { name: "RTL-SDR", origin: "live", state: "running", detail: "", sample_rate_hz: 240e3, radio: null };
const status = {
  type: "status",
  protocol: 1,
  time: "2026-01-01T00:00:00.000Z",
  needs_token: true,
  sources: [
    { ...radio, id: 0, lost_samples: 600_000 },
    { ...radio, id: 1, lost_samples: 0, name: "Airspy HF+", state: "lost", detail: "Try <b>another</b> cable." },
  ],
  streams: [],
  unwatched: [{ system: "navdat", frequency_hz: 4_226_000, reason: "Airspy HF+ is not running." }],
  store: { id: "a", last_id: 0, fault: "the disk is full", waiting: 3, dropped: 2 },
  recording: { on: false, fault: "no room is left" },
};

async function startStandInBridge(t) {
  const mark = (file, bytes) =>
    file.endsWith(".html") ? String(bytes).replace("</head>", '<meta name="navwatch-bridge"></head>') : bytes;
  const host = await startStaticHost({ edit: mark });
  new WebSocketServer({ server: host.server }).on("connection", (socket) => {
    const timer = setInterval(() => socket.send(JSON.stringify(status)), 300);
    socket.on("close", () => clearInterval(timer));
    socket.on("message", (text) => {
      const { id, token } = JSON.parse(text);
      const answer = token === "secret" ? { ok: true } : { ok: false, error: "control needs the token" };
      socket.send(JSON.stringify({ type: "reply", id, ...answer }));
    });
  });
  t.after(host.close);
  return host.url;
}

test("the page shows every fault of the bridge, and asks for its token", async (t) => {
  const browser = await launchBrowser();
  const page = await openPage(t, browser, await startStandInBridge(t), { mayLog: /404/ });
  t.after(() => browser.close());

  await page.getByText("stored messages could not be fetched").waitFor();
  const troubles = await page.getByRole("alert").innerText();
  for (const words of [/disk is full.*: 3/, /gave up: 2/, /no room is left/, /Airspy HF\+: Try <b>another<\/b>/]) {
    assert.match(troubles, words);
  }
  const summary = await page.locator("#watch-summary").innerText();
  assert.match(summary, /Not watched: NAVDAT\s4226\skHz.*Samples lost: 2\.5 s in all from RTL-SDR/s);

  await page.getByRole("button", { name: "Sources" }).click();
  assert.match(await page.locator("#watch-reasons").innerText(), /4226\skHz: Airspy HF\+ is not running/);
  await page.getByRole("button", { name: "Record I/Q" }).click();
  await page.getByText("Not done: control needs the token").waitFor();
  await page.getByLabel("Token").fill(" secret ");
  await page.getByRole("button", { name: "Record I/Q" }).click();
  await page.getByText("Done.", { exact: true }).waitFor();
});
