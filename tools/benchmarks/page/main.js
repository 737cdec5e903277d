// The page's memory and time against a file's length, on Linux: tools/bench page [GB...]

import { randomFillSync } from "node:crypto";
import { appendFileSync, rmSync } from "node:fs";

import { scratchFile } from "../../../tests/support/program.js";
import { launchBrowser, startStaticHost } from "../../../tests/web/browser.js";
import { readTab } from "./tab.js";

/** Noise at 2.4 MS/s, as Gqrx saves it. */
function makeRecording(gigabytes) {
  const file = scratchFile("gqrx_20240305_101500_1000000_2400000_fc.raw", "");
  const block = new Float32Array(randomFillSync(new Int16Array(25e6))).map((value) => value / 1e6);
  for (let bytes = 0; bytes < gigabytes * 1e9; bytes += block.byteLength) appendFileSync(file, block);
  return file;
}

async function measure(url, gigabytes) {
  const file = makeRecording(gigabytes);
  const browser = await launchBrowser();
  try {
    const [session, page] = await Promise.all([browser.newBrowserCDPSession(), browser.newPage()]);
    await page.goto(url);
    await page.waitForTimeout(3000);
    const samples = [await readTab(session)];
    await page.setInputFiles("input[type=file]", file);
    while (await page.locator("#recording-settings").isHidden()) {
      await page.waitForTimeout(250);
      samples.push(await readTab(session));
    }
    const range = (name) => `${samples[0][name]} to ${Math.max(...samples.map((sample) => sample[name]))}`;
    return {
      "file, GB": gigabytes,
      result: await page.locator("#recording-state").innerText(),
      "own MB, idle to peak": range("own"),
      "resident MB": range("resident"),
      "CPU s": Math.round(samples.at(-1).cpu_s - samples[0].cpu_s),
    };
  } finally {
    await browser.close();
    rmSync(file);
  }
}

const host = await startStaticHost();
const rows = [];
for (const size of process.argv.length > 2 ? process.argv.slice(2) : [0.8, 8])
  rows.push(await measure(host.url, Number(size)));
host.close();
console.table(rows);
