// navwatch decode --diagnose, --dump and --conventions.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertRefused, decode, decodeMessages, folder, save, vector } from "./decode-helpers.js";

const plain = vector("a10-4qam-r12.wav");
const gray = vector("a3-16qam-r12-gray-pilots513.wav");
const noisy = vector("b10-16qam-r12-noisy.wav");

function diagnose(...args) {
  const { messages } = decodeMessages(["--diagnose", "--channel=navdat@0", ...args]);
  const diagnosis = messages.pop();
  assert.equal(diagnosis.type, "diagnosis");
  return { messages, signals: diagnosis.signals };
}

const failedStages = (signal) => signal.stages.filter((stage) => !stage.passed).map((stage) => stage.name);

function readTable(path) {
  const [names, ...rows] = readFileSync(join(folder, path), "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i]])));
}

test("it says how far each stage got, and which conventions fitted", () => {
  const { status, stdout } = decode(["--diagnose", gray]);
  assert.equal(status, 0);
  assert.match(stdout, /TEST WARNING 17/);
  assert.match(stdout, /TIS +ok +station 85 in NAVAREA 3, 12:30 UTC for 10 min, mode A, 16-QAM/);
  assert.match(stdout, /CRC +ok +26 of 26 blocks, of which 16 are pre-signal/);
  assert.match(stdout, /labels = gray\n +pilot_order = 5,1,3\n/);
  assert.doesNotMatch(stdout, /FAILED/);
});

test("the conventions that fitted can be given as a file", () => {
  const [{ conventions }] = diagnose(gray).signals;
  const { messages, signals } = diagnose("--conventions", save("fitted.txt", conventions.join("\n")), gray);
  assert.equal(messages[0].complete, true);
  assert.deepEqual([conventions.length, signals[0].conventions], [2, []]);
});

test("the wrong matrix fails at the LDPC stage", () => {
  const rows = [0, 1, 2, 3, 4].map((row) => `${row}:${row} ${(row + 1) % 5}:77 ${(row + 2) % 5}:200 ${row + 5}:0`);
  const matrix = ["code mode=B bandwidth_khz=10 rate=1/2 rows=5 cols=10 lift=460", ...rows].join("\n");
  const { messages, signals } = diagnose("--conventions", save("matrix.txt", matrix), noisy);
  assert.deepEqual(messages, []);
  assert.deepEqual(failedStages(signals[0]), ["LDPC", "CRC", "packets", "heads"]);
  assert.match(signals[0].advice, /another LDPC matrix/);
});

test("where no frame is found, the cells are saved as they came", () => {
  const signs = save("signs.txt", `pilot_signs = ${"+".repeat(39)}\nsync_signs = ${"+".repeat(255)}`);
  const [signal] = diagnose("--conventions", signs, "--dump", "raw", plain).signals;
  assert.equal(failedStages(signal)[0], "frames");
  assert.ok(readTable(signal.dump[0]).length > 3000);
});

test("the dump has each cell and soft bit, and replaces no file", () => {
  const [{ dump }] = diagnose("--dump", "dump", plain).signals;
  assert.deepEqual(dump, ["dump/navdat-1-cells.csv", "dump/navdat-1-soft-bits.csv"]);
  const cells = readTable(dump[0]);
  assert.equal(cells.length, 5 * 15 * 229);
  assert.equal(cells.filter((cell) => cell.role === "data").length, 5 * 2560);

  const bits = readTable(dump[1]).slice(0, 5120);
  const sent = JSON.parse(readFileSync(vector("stages.json"), "utf8")).block_coded;
  assert.equal(BigInt(`0b${bits.map((bit) => (bit.soft < 0 ? 1 : 0)).join("")}`), BigInt(`0x${sent}`));
  assert.equal(diagnose("--dump", "dump", plain).signals[0].dump[0], "dump/navdat-2-cells.csv");
});

test("a recording without NAVDAT is said to have none", () => {
  const args = ["--diagnose", "--rate=12000", "--format=cs16", save("silence.cs16", Buffer.alloc(96_000))];
  assert.match(decode(args).stdout, /No OFDM symbols/);
});

test("a bad conventions file or dump folder is refused", () => {
  assertRefused(["--conventions", "absent.txt", plain], /--conventions absent.txt: No such file/);
  assertRefused(["--conventions", ".", plain], /Is a directory/);
  assertRefused(["--conventions", save("bad.txt", "\nlabels = grey"), plain], /bad.txt: line 2: labels must be one of/);
  assertRefused(["--dump", save("file", ""), plain], /--dump file: files cannot be saved there/);
});
