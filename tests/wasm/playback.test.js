import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { needsShared, scratchFile, vector } from "../support/program.js";
import { decodeNatively, loadCore, mondolfoWav, seededSizes } from "./support.js";

const core = await loadCore();

/** A host with one file, which it gives out in blocks of `blockBytes()`. */
function hostOf(name, bytes, blockBytes = () => Infinity) {
  const read = (offset, out) => {
    const block = bytes.subarray(offset, offset + Math.min(out.length, blockBytes()));
    out.set(block);
    return block.length;
  };
  return { names: [name], open: () => ({ size: bytes.length, read }) };
}

function play(host, settings = {}) {
  const playback = new core.Playback(host);
  try {
    const messages = [];
    let result = playback.list(settings);
    if (!result.error) result = playback.open(0, 0);
    while (result && !result.error) {
      result = playback.step();
      messages.push(...playback.takeMessages());
    }
    return { messages, ...result };
  } finally {
    playback.delete();
  }
}

/** The two builds have different sines and logarithms, so what they measure may differ in the last digit. */
function assertSameReport(wasm, native) {
  const tolerances = {
    offset_hz: 0.11,
    level_dbfs: 0.11,
    snr_db: 0.11,
    start_s: 0.011,
    end_s: 0.011,
    error_rate: 0.001,
  };
  const exact = { ...wasm };
  for (const [field, tolerance] of Object.entries(tolerances).filter(([name]) => name in native)) {
    assert.ok(Math.abs(wasm[field] - native[field]) <= tolerance, `${field}: ${wasm[field]}, not ${native[field]}`);
    exact[field] = native[field];
  }
  assert.deepEqual(exact, native);
}

function assertSameAsNative(file) {
  const [name, bytes] = [path.basename(file), readFileSync(file)];
  const native = decodeNatively(file).messages;
  const { messages } = play(hostOf(name, bytes));
  assert.ok(native.length > 0);
  assert.equal(messages.length, native.length);
  messages.forEach(({ report }, index) => assertSameReport(report, native[index]));

  for (const most of [37, 10_000]) assert.deepEqual(play(hostOf(name, bytes, seededSizes(most))).messages, messages);
  return messages;
}

const index = JSON.parse(readFileSync(vector("index.json")));
for (const name of ["a10-4qam-r12.wav", "a10-64qam-r34.wav"]) {
  test(`${name} gives the native program's messages and its own files, in blocks of any size`, () => {
    const files = assertSameAsNative(vector(name)).map(({ data }) => Buffer.from(data));
    const sent = index[name].messages.map(({ file }) => readFileSync(vector(file)));
    assert.deepEqual(files, sent);
  });
}

test("Mondolfo gives the native program's message, in blocks of any size", needsShared, () => {
  assert.equal(assertSameAsNative(mondolfoWav())[0].report.id, "EE39");
});

test("a file that cannot be decoded gives the native program's reason", () => {
  const bytes = Buffer.from("RIFF\0\0\0\0WAVE");
  const { error } = play(hostOf("Überfahrt 海.wav", bytes));
  assert.match(error, /^Überfahrt 海\.wav: ./);
  assert.ok(decodeNatively(scratchFile("Überfahrt 海.wav", bytes)).stderr.includes(error));
});

test("a read that fails half way gives the host's reason", () => {
  const bytes = Buffer.alloc(8 << 20);
  const source = hostOf("", bytes).open();
  let given = 0;
  const read = (offset, out) =>
    (given += out.length) > bytes.length / 2 ? { error: "unplugged" } : source.read(offset, out);
  const host = { names: ["long.raw"], open: () => ({ size: bytes.length, read }) };
  assert.match(play(host, { format: "cf32", rate: "48k" }).error, /long\.raw: unplugged/);
});

test("a file past 4 GiB keeps its length", () => {
  const read = (offset, out) => out.fill(128).length;
  const playback = new core.Playback({ names: ["long.cu8"], open: () => ({ size: 9.6e9, read }) });
  playback.list({ rate: "2.4M" });
  assert.equal(playback.open(0, 0).duration_s, 2000);
  playback.delete();
});

test("a setting that is no number is refused by name", () => {
  assert.match(play(hostOf("x.cu8", Buffer.alloc(100)), { rate: "fast" }).error, /"fast" is not a frequency/);
});
