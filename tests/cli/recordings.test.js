// Recordings as people save them, from the disk to the message.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertRefused, decodeMessages, folder, needsShared, save, sharedRecording, vector } from "./decode-helpers.js";
import { band, dsc, fromWav, navtex, toRaw, toWav } from "./decode-signals.js";

const gale = band(8000, [{ signal: navtex("EA01", "GALE"), offsetHz: 1000 }]);
const summary = ({ system, id, frequency_hz, complete }) =>
  `${id ?? system}@${Math.round(frequency_hz / 100) / 10}k${complete ? "" : "?"}`;
const heard = (args, options) => decodeMessages(args, options).messages.map(summary);
// Where the search is not what is tested, naming the channel saves most of the time.
const heardOn518 = (args, options) => heard([...args, "--channel", "navtex@518k"], options);
const throughPipe = (input) => ({ input });

test("every raw format, by its extension and on standard input", () => {
  for (const format of ["cu8", "cs8", "cs16", "cf32", "s16", "f32"]) {
    const bytes = toRaw(gale, format);
    assert.deepEqual(
      heard([save(`gale.${format}`, bytes), "--rate", "8k", "--channel", "navtex@1k"]),
      ["EA01@1k"],
      format,
    );
    assert.deepEqual(
      heardOn518(["-", "--format", format, "--rate", "8e3", "--center", "517k"], throughPipe(bytes)),
      ["EA01@518k"],
      format,
    );
  }
});

test("an ambiguous raw file names the flags it needs", () => {
  assertRefused(
    [save("gale.bin", toRaw(gale, "cu8"))],
    /give --format and --rate \(perhaps --format cu8 --rate 2048000\)/,
  );
  assertRefused(["gale.bin", "--format", "cu8"], /give --rate /);
});

test("a Gqrx name is enough, and gives the message its time", () => {
  const name = save("Πειραιάς GQRX_20260301_140000_517000_8000_fc.RAW", toRaw(gale, "cf32"));
  const { messages, stderr } = decodeMessages([name]);
  assert.deepEqual(messages.map(summary), ["EA01@518k"]);
  assert.match(messages[0].time, /^2026-03-01T14:00:0\d/);
  assert.match(stderr, /517 kHz \(from the file name\)/);
});

test("a WAV stream of unknown length on standard input", () => {
  assert.deepEqual(heard(["-"], throughPipe(toWav(toRaw(gale, "s16"), 8000, 1, 2 ** 32 - 1))), ["EA01@1k"]);
});

test("SigMF as a pair, and as an archive that tar wrote", () => {
  const metadata = {
    global: { "core:datatype": "ci16_le", "core:sample_rate": 8000 },
    captures: [{ "core:sample_start": 0, "core:frequency": 517000 }],
  };
  const stem = "a long name ".repeat(10);
  const pair = [
    save(`${stem}.sigmf-data`, toRaw(gale, "cs16")),
    save(`${stem}.sigmf-meta`, Buffer.from(`\ufeff${JSON.stringify(metadata)}\r\n`, "utf16le")),
  ];
  for (const args of [pair, [pair[0]], [join(folder, pair[1])]]) assert.deepEqual(heardOn518(args), ["EA01@518k"]);
  for (const format of ["pax", "gnu"]) {
    const archive = execFileSync("tar", ["-c", `--format=${format}`, ...pair], { cwd: folder });
    assert.deepEqual(heardOn518([save("gale.sigmf", archive)]), ["EA01@518k"]);
    assert.deepEqual(heardOn518(["-"], throughPipe(archive)), ["EA01@518k"]);
  }
});

test("a recording split in the middle of a message plays as one", () => {
  const samples = toRaw(gale, "cs16");
  const second = save("HDSDR_20260301_140004Z_517kHz_RF.wav", toWav(samples.subarray(4 * 32_000), 8000, 2));
  const first = save("HDSDR_20260301_140000Z_517kHz_RF.wav", toWav(samples.subarray(0, 4 * 32_000), 8000, 2));
  assert.deepEqual(heardOn518([second, first]), ["EA01@518k"]);
  assert.ok(!heardOn518([first, second, "--separate"]).includes("EA01@518k"));
});

test("a 2.4 MS/s band gives NAVDAT, both NAVTEX channels and DSC in one pass, and no image of a strong signal", () => {
  const centerHz = 1_350_000;
  const call = [120, 0, 23, 20, 0, 10, 100, 0, 50, 30, 0, 10, 109, 126, 8, 29, 10, 8, 29, 10, 117];
  const values = band(2_400_000, [
    { signal: fromWav(readFileSync(vector("a10-4qam-r12.wav"))), offsetHz: 500_000 - centerHz, startS: 1 },
    { signal: navtex("EA01", "GALE"), offsetHz: 518_000 - centerHz, level: 0.4 },
    { signal: navtex("KB77", "ICE"), offsetHz: 490_000 - centerHz, level: 0.01 },
    { signal: dsc(call), offsetHz: 2_187_500 - centerHz, level: 0.02 },
  ]);
  for (let q = 1; q < values.length; q += 2) values[q] *= 0.94; // Each signal gets an image, 30 dB down.
  const { messages } = decodeMessages([save("band_1350kHz_2.4Msps.cu8", toRaw(values, "cu8"))]);
  assert.deepEqual(messages.map(summary).sort(), [
    "EA01@518k",
    "KB77@490k",
    "dsc@2187.5k",
    "navdat@500k",
    "navdat@500k",
  ]);
  assert.deepEqual(messages.find(({ system }) => system === "dsc").symbols, call);
});

test("a real KiwiSDR file is read to its end, and says why it holds no message", needsShared, () => {
  const { messages, stderr } = decodeMessages([sharedRecording("20200813T065220Z_77500_iq.wav")]);
  assert.deepEqual(messages, []);
  for (const fact of [/29\.7 s/, /Centre +77\.5 kHz/, /12001\.0\d+ S\/s/, /No messages/, /71\.\d+ kHz.*83\.\d+ kHz/])
    assert.match(stderr, fact);
});

test("MP3, from a file and from a pipe", needsShared, () => {
  const path = sharedRecording("dsc-hf-two-calls.mp3");
  for (const { messages } of [decodeMessages([path]), decodeMessages(["-"], throughPipe(readFileSync(path)))]) {
    assert.deepEqual(
      messages.map(({ from }) => from),
      ["005030001", "002320001"],
    );
  }
});
