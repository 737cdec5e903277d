import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { vector } from "../support/program.js";
import { loadCore, readVector, seededSizes } from "../wasm/support.js";
import { importSource } from "./source.js";

const core = await loadCore();
const { readFrame } = await importSource("worker/frames.ts");
const { ChannelStream } = await importSource("worker/channel-stream.ts");

const { samples, rate_hz } = readVector("a10-64qam-r34.wav");
const iq = Float32Array.from({ length: samples.length / 2 }, (_, index) => samples.readInt16LE(2 * index) / 32768);
const length = iq.length / 2;
const info = { id: 0, source: 0, system: "navdat", frequency_hz: 500e3, sample_rate_hz: rate_hz, origin: "simulated" };
const start_unix_s = Date.UTC(2026, 0, 2, 3, 4, 5) / 1000;

function* frames(from, to, size = () => 1200, unix_s = start_unix_s) {
  for (let first = from, end; first < to; first = end) {
    end = Math.min(to, first + size());
    yield { firstSample: first, unix_s: unix_s + first / rate_hz, iq: iq.subarray(2 * first, 2 * end) };
  }
}

function decode(...runs) {
  const messages = [];
  const stream = new ChannelStream(core, info, (more) => messages.push(...more));
  for (const run of runs) for (const frame of run) stream.receive(frame);
  stream.finish();
  return messages;
}

const unbroken = decode(frames(0, length, () => length));

test("a stream gives its files, with its origin and its time", () => {
  const files = ["warning.txt", "rings.png", "random.bin"].map((name) => readFileSync(vector(name)));
  assert.deepEqual(
    unbroken.map(({ data }) => Buffer.from(data)),
    files,
  );
  assert.equal(unbroken[0].report.origin, "simulated");
  assert.match(unbroken[0].report.time, /^2026-01-02T03:04:\d\d/);
});

test("the size of the frames changes nothing", () => {
  for (const most of [3, 500, 20_000]) assert.deepEqual(decode(frames(0, length, seededSizes(most))), unbroken);
});

test("the backlog after a reconnection is not heard twice", () => {
  assert.deepEqual(decode(frames(0, length - 5000), frames(100, length)), unbroken);
});

test("a short gap keeps the stream's time", () => {
  const [{ report }] = decode(frames(0, 1000), frames(4000, length));
  assert.equal(report.time, unbroken[0].report.time);
});

test("a bridge that starts again is heard again", () => {
  const messages = decode(frames(0, length), frames(0, length, undefined, start_unix_s + 60));
  assert.equal(messages.length, 2 * unbroken.length);
  assert.match(messages.at(-1).report.time, /T03:05/);
});

test("a message's time follows the bridge's clock, however far the crystal has drifted from it", () => {
  const silence = (first, late_s) => ({ firstSample: first, unix_s: start_unix_s + late_s, iq: new Float32Array(2) });
  const slips = [0, 1, 2, 3].map((index) => silence(index - 4, 0.75 * (index - 4)));
  const [{ report }] = decode(slips, frames(0, length));
  assert.ok(Math.abs(Date.parse(report.time) - Date.parse(unbroken[0].report.time)) < 100);
});

const { LiveBand } = await importSource("worker/live-band.ts");

test("a radio in the page that falls silent for long counts its loss, and ends the file under way", (t) => {
  const events = [];
  const config = { format: "cf32", sample_rate_hz: rate_hz, center_hz: 500e3, channels: [info], origin: "live" };
  const band = new LiveBand(core, config, (event) => events.push(event));
  t.mock.timers.enable({ apis: ["Date"] });
  const cut = Math.round(0.8 * length);
  for (const frame of [...frames(0, cut), ...frames(cut, length, undefined, start_unix_s + 60)]) {
    const arrived_s = frame.unix_s + frame.iq.length / 2 / rate_hz;
    t.mock.timers.setTime(Math.round(arrived_s * 1000));
    band.receive({ samples: frame.iq, arrived_s });
  }
  const lost = events.findIndex(({ type }) => type === "lost");
  assert.equal(Math.round(events[lost].samples / rate_hz), 60);
  assert.equal(events[lost - 1].messages.at(-1).report.complete, false);
});

test("a stream of an unknown system is reported, not decoded", () => {
  const stream = new ChannelStream(core, { ...info, system: "ais" }, assert.fail);
  for (const frame of frames(0, 5000)) stream.receive(frame);
  assert.match(stream.fault, /not watched/);
});

const fromHex = (hex) => new Uint8Array(Buffer.from(hex.replaceAll(" ", ""), "hex")).buffer;

test("I/Q frames are read as the protocol lays them out", () => {
  const frame = readFrame(fromHex("01 00 0700 0000003f 0100000001000000 0000000000002440 ff0780 ff1f00"));
  const values = Float32Array.of(1023.5, -1024, -0.5, 0.5);
  assert.deepEqual(frame, { kind: "iq", stream: 7, firstSample: 2 ** 32 + 1, unix_s: 10, iq: values });
});

test("spectrum frames are read as the protocol lays them out", () => {
  const { row } = readFrame(fromHex("02 00 0100 00000000 000000000000f03f 0000000000000040 0000000000002440 ff f7"));
  assert.deepEqual(row, { band: 1, low_hz: 1, high_hz: 2, time_s: 10, level_dbfs: Float32Array.of(0, -5) });
});

test("damaged and unknown frames are passed over", () => {
  const infiniteScale = fromHex(`01 00 0000 0000807f ${"00".repeat(19)}`);
  const binary = [fromHex(""), fromHex("0100"), fromHex("09".repeat(40)), infiniteScale];
  for (const data of [...binary, "{", "null", '{"type":"later"}']) assert.equal(readFrame(data), undefined);
});
