// Prints the least CPU time in which the page's module receives a file of 8-bit I/Q, and the complete messages in it.
// tools/bench speed runs it as: wasm.js FILE ATTEMPTS RATE_HZ CENTER_HZ [SYSTEM@HZ...]

import { readFileSync } from "node:fs";

import { loadCore } from "../../../tests/wasm/support.js";

const blockBytes = 96000;
const [file, attempts, rate, center, ...requests] = process.argv.slice(2);
const channels = requests.map((text) => text.split("@")).map(([system, hz]) => ({ system, frequency_hz: Number(hz) }));
const config = {
  format: "cu8",
  sample_rate_hz: Number(rate),
  center_hz: Number(center),
  channels,
  origin: "simulated",
};
const bytes = readFileSync(file);
const core = await loadCore();

function receive() {
  const before = process.cpuUsage();
  const stream = new core.Stream();
  if (stream.open(config) !== true) throw new Error("the module refused the band");
  for (let at = 0; at < bytes.length; at += blockBytes) {
    stream.process(bytes.subarray(at, at + blockBytes), at / 2 / config.sample_rate_hz);
  }
  stream.finish();
  const messages = stream.takeMessages().filter(({ report }) => report.complete).length;
  stream.delete();
  const { user, system } = process.cpuUsage(before);
  return { cpu_s: (user + system) / 1e6, messages };
}

const [best] = Array.from({ length: Number(attempts) }, receive).sort((a, b) => a.cpu_s - b.cpu_s);
console.log(best.cpu_s, best.messages);
