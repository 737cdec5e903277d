// `navwatch transmit` as a user runs it, read back by `navwatch decode` with no flags.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";

import { root } from "../support/program.js";
import { decodeMessages, folder, parseLines, program, save } from "./decode-helpers.js";

const chart = join(root, "core/shore/demo_chart.png");
const read = (name) => readFileSync(join(folder, name));

function transmit(args, { status = 0, ...options } = {}) {
  const result = spawnSync(program, ["transmit", ...args], { cwd: folder, maxBuffer: 1 << 26, ...options });
  assert.equal(result.status, status, String(result.stderr));
  return result;
}

function onlyMessage(args, options) {
  const { messages } = decodeMessages(args, options);
  assert.equal(messages.length, 1);
  assert.equal(messages[0].complete, true);
  assert.equal(messages[0].origin, "simulated");
  return messages[0];
}

const throughPipe = (args) => onlyMessage(["-"], { input: transmit(args).stdout });
const programme = (fields) => save("programme.json", JSON.stringify({ version: 1, ...fields }));

test("a file comes back byte for byte, and under its name in profile jtt", () => {
  transmit([chart, "--profile", "jtt", "--modulation", "64", "--code-rate", "3/4", "--rate", "12k", "-o", "chart.wav"]);
  const message = onlyMessage(["chart.wav", "--out", "received"]);
  assert.deepEqual(read(message.file), readFileSync(chart));
  assert.equal(message.name, "demo_chart.png");
  assert.equal(message.frequency_hz, 500_000);
});

test("each system goes through a pipe, as I/Q and as audio", () => {
  for (const flags of [[], ["--audio"]]) {
    const navdat = throughPipe(["Gale warning", "--mode", "c", "--bandwidth", "3", "--to", "235012345", ...flags]);
    assert.deepEqual([navdat.text, navdat.to.mmsi], ["Gale warning", "235012345"]);
    const navtex = throughPipe(["navtex", "gale 8", "--id", "EB07", "--phasing", "2", ...flags]);
    assert.deepEqual([navtex.id, navtex.frequency_hz], ["EB07", 518_000]);
    for (const frequency of ["8414.5k", "156.525M"]) {
      assert.equal(
        throughPipe(["dsc", "test", "--to", "002320001", "--frequency", frequency, ...flags]).to,
        "002320001",
      );
    }
  }
});

test("the output's name chooses the kind of file, and each keeps its frequency and time", () => {
  for (const name of ["a.sigmf", "b.sigmf-meta", "c.cu8", "d.f32", "e.raw"]) {
    transmit(["dsc", "--start", "2026-03-01T14:00:00Z", "--snr", "20", "--rate", "4k", "-o", name]);
    const { frequency_hz, time } = onlyMessage([name]);
    assert.equal(frequency_hz, 2_187_500);
    assert.match(time, /^2026-03-01T14:00:0/);
  }
  const listed = spawnSync("tar", ["-tf", "a.sigmf"], { cwd: folder, encoding: "utf8" });
  assert.deepEqual(
    [listed.stdout, listed.stderr],
    ["simulated/simulated.sigmf-meta\nsimulated/simulated.sigmf-data\n", ""],
  );
  onlyMessage(["c.cu8", "c.cu8.sigmf-meta"]);
});

test("a mistake gets one line that names it, and costs no file", () => {
  save("kept.wav", "kept");
  const mistakes = [
    [[], /say what to send/],
    [["chrat.png"], /chrat\.png: there is no such file/],
    [["my chart.png"], /my chart\.png: there is no such file/],
    [["hello"], /use --text/],
    [["kept.wav"], /would be overwritten/],
    [["a b", "--code-rate", "2/3"], /--code-rate: "2\/3" is not one of 1\/2, 3\/4/],
    [["a b", "--format", "cs8"], /WAV has no signed 8-bit/],
    [["a b", "--every", "1h"], /give --duration/],
    [["navtex", "a b", "--to", "235012345"], /--to: this does not apply/],
    [["--programme", programme({ messages: [{ text: "a", priority: "high" }] })], /messages\[0\]\.priority: "high"/],
  ];
  for (const [args, cause] of mistakes) {
    const stderr = String(transmit([...args, "-o", "kept.wav"], { status: 2 }).stderr);
    assert.match(stderr, /^navwatch: [^\n]+\n$/);
    assert.match(stderr, cause);
  }
  assert.equal(String(read("kept.wav")), "kept");
  assert.match(String(transmit(["a b", "-o", "/dev/full"], { status: 2 }).stderr), /No space left/);
});

test("a dry run reports a day's programme, and a lost message sets the exit status", () => {
  save("long.txt", "x".repeat(60_000));
  const file = programme({
    start: "2026-03-01T00:00:00Z",
    slots: [{ start: "00:10", length: "1min", every: "12h" }],
    messages: [{ text: "Gale", every: "12h" }, { file: "long.txt" }],
  });
  const { stdout } = transmit(["--programme", file, "--dry-run", "--duration", "1d", "--json", "-o", "no.wav"], {
    status: 1,
  });
  assert.deepEqual(
    parseLines(String(stdout)).map(({ type, time }) => `${type} ${time.slice(11, 19)}`),
    ["too_long 00:00:00", "sent 00:10:00", "sent 12:10:00"],
  );
  assert.equal(existsSync(join(folder, "no.wav")), false);
});

test("a broadcast waits until the monitor hears the channel free, and none begins once it has ended", () => {
  const other = transmit([
    "Somebody else",
    "--start",
    "2026-03-01T00:00Z",
    "--snr",
    "3",
    "--duration",
    "8",
    "--rate",
    "16k",
  ]).stdout;
  const file = programme({ messages: [{ text: "first" }, { text: "second", not_before: "20s" }] });
  const args = ["--programme", file, "--monitor", "-", "--json", "--rate", "12k", "-o", "waited.wav"];
  const events = parseLines(String(transmit(args, { input: other, status: 1 }).stdout));
  assert.deepEqual(
    events.map(({ type, start_s }) => `${type} ${start_s}`),
    ["channel_busy 1", "sent 5", "unsent 10"],
  );
  assert.equal(onlyMessage(["waited.wav"]).text, "first");
});

test("a watched folder's files are sent, refused and withdrawn, and an interrupt leaves a whole file", async (t) => {
  mkdirSync(join(folder, "outbox"));
  save("outbox/gale.txt.fields.json", '{"priority": "urgency", "every": "1h"}');
  save("outbox/gale.txt", "Gale");
  save("outbox/empty.txt", "");
  save("outbox/copying.part", "half");
  symlinkSync(chart, join(folder, "outbox/link.png"));
  const args = ["transmit", "--watch", "outbox", "--presignal", "1", "--rate", "12k", "--json", "-o", "watched.wav"];
  const child = spawn(program, args, { cwd: folder, stdio: ["ignore", "pipe", "ignore"] });
  t.after(() => child.kill());
  const ended = once(child, "exit");

  const events = [];
  for await (const line of createInterface(child.stdout)) {
    const { type, name } = JSON.parse(line);
    events.push(`${type} ${name}`);
    if (type === "sent") rmSync(join(folder, "outbox/gale.txt"));
    if (type === "withdrawn") child.kill("SIGINT");
  }
  assert.deepEqual(events, ["refused empty.txt", "sent gale.txt", "withdrawn gale.txt"]);
  assert.equal((await ended)[0], 130);
  const wav = read("watched.wav");
  assert.equal(wav.readUInt32LE(4), wav.length - 8);
  assert.equal(onlyMessage(["watched.wav"]).priority, 2);
});
