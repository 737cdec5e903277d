// The page as `navwatch serve` gives it. The demo runs in real time, so one visit covers the whole journey.

import assert from "node:assert/strict";
import { test } from "node:test";

import { vector } from "../wasm/support.js";
import { launchBrowser, openFiles, openPage, startBridge } from "./browser.js";

test("the demo", { timeout: 180_000 }, async (t) => {
  const browser = await launchBrowser();
  let bridge = await startBridge();
  const page = await openPage(t, browser, bridge.url, { mayLog: /WebSocket/ }).finally(() => {
    t.after(() => Promise.all([browser.close(), bridge.stop()]));
  });
  page.setDefaultTimeout(60_000);
  const simulated = page.locator(".entry", { hasText: "Simulated" });
  const reader = page.locator("#reader");

  await t.test("shows NAVTEX text as it arrives, and both systems' messages, labelled simulated", async () => {
    await page.locator("#arriving", { hasText: /NAVTEX 518 kHz.*Simulated.*[A-Z]{4}/s }).waitFor();
    await page.locator("#channels li", { hasText: /NAVTEX 518 kHz receiving, \d+ dB/ }).waitFor();
    await simulated.filter({ hasText: "NAVDAT 500 kHz" }).first().waitFor();
    await simulated.filter({ hasText: "NAVTEX 518 kHz" }).first().click();
    assert.match(await reader.innerText(), /Not for navigation/);
    assert.notEqual(await reader.locator("pre").innerText(), "");
  });

  await t.test("does not displace an open file's message", async () => {
    await openFiles(page, vector("a10-4qam-r12.wav"));
    const before = await reader.innerText();
    assert.match(before, /Replayed/);
    await simulated.nth(await simulated.count()).waitFor({ state: "attached" });
    assert.equal(await reader.innerText(), before);

    await page.locator("#sources button", { hasText: "Simulated" }).click();
    assert.match(await reader.innerText(), /Simulated/);
  });

  await t.test("says when the bridge is gone, and hears it again when it is back", async () => {
    await bridge.stop();
    const alert = page.getByRole("alert").filter({ hasText: "No connection to the bridge" });
    await alert.waitFor();
    await page.locator("#channels li").first().waitFor({ state: "detached" });

    bridge = await startBridge(new URL(bridge.url).port);
    await alert.waitFor({ state: "hidden" });
    await page.locator("#channels li", { hasText: /NAVDAT 500 kHz receiving/ }).waitFor();
  });
});
