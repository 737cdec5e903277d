// The page on a stand-in bridge, over plain HTTP, in a browser that the tests of one file share.

import { after } from "node:test";

import { launchBrowser, openPage, ready } from "./browser.js";
import { startStandInBridge } from "./stand-in-bridge.js";

export const browser = await launchBrowser();
after(() => browser.close());

/** Too narrow for a second view beside the messages, which these tests do not look at. */
const viewport = { width: 1100, height: 800 };

/** `before` prepares the bridge. */
export async function keepWatch(t, { before, secure = false, ...options } = {}) {
  const bridge = await startStandInBridge(t);
  before?.(bridge);
  const page = await openPage(t, browser, secure ? bridge.secureUrl : bridge.url, { viewport, ...options });
  return { bridge, page };
}

export async function secondTab(page) {
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  await ready(tab);
  return tab;
}

export async function reload(page) {
  await page.reload();
  await ready(page);
}

export const titles = (page) => page.locator(".entry .title").allTextContents();
export const listed = (page, count) =>
  page.locator("#message-count", { hasText: new RegExp(`^${count} message`) }).waitFor();

/** How many records each part of the page's database has. */
export function countStored(page) {
  return page.evaluate(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open("navwatch"));
    const parts = ["listings", "messages", "searchTexts"];
    const transaction = database.transaction(parts);
    database.close();
    return Promise.all(parts.map((part) => result(transaction.objectStore(part).count())));
  });
}
