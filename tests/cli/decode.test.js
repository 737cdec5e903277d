// The command itself: its flags, its output, and how it fails.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import {
  assertRefused,
  decode,
  decodeMessages,
  folder,
  needsShared,
  parseLines,
  program,
  save,
  sharedRecording,
  vector,
} from "./decode-helpers.js";
import { band, navtex, toRaw, toWav } from "./decode-signals.js";

const gale = toRaw(band(8000, [{ signal: navtex("EA01", "GALE WARNING FOR ALL AREAS"), offsetHz: -1500 }]), "cs16");
const galeFile = save("gale.wav", toWav(gale, 8000, 2));
const galeChannel = "--channel=navtex@-1500"; // Quicker than a search.
const inFolder = (path) => readFileSync(join(folder, path));

function editDistance(a, b) {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(row[j] + (a[i] === b[j] ? 0 : 1), row[j + 1] + 1, next[j] + 1));
    row = next;
  }
  return row.at(-1);
}

test("the Mondolfo recording gives EE39, incomplete, with under 1% of its characters wrong", needsShared, () => {
  const { messages } = decodeMessages([sharedRecording("navtex-mondolfo.s16"), "--rate", "11025"]);
  assert.deepEqual(
    messages.map(({ type, system, id, complete }) => [type, system, id, complete]),
    [["message", "navtex", "EE39", false]],
  );
  const body = (text) => text.replace("ZCZC EE39", "").replaceAll("\r", "").trim();
  const expected = body(readFileSync(sharedRecording("navtex-mondolfo.txt"), "utf8"));
  assert.ok(editDistance(body(messages[0].text), expected) < 0.01 * expected.length, messages[0].text);
});

for (const name of ["a10-4qam-r12.wav", "a10-64qam-r34.wav"]) {
  test(`${name} gives its files byte for byte`, () => {
    const sent = JSON.parse(readFileSync(vector("index.json")))[name].messages;
    const { messages } = decodeMessages([vector(name), "--out", `new/${name}`]);
    assert.deepEqual(
      messages.map(({ number, complete }) => [number, complete]),
      sent.map(({ number }) => [number, true]),
    );
    messages.forEach(({ file }, i) => assert.deepEqual(inFolder(file), readFileSync(vector(sent[i].file))));
  });
}

test("--out replaces nothing, follows no link, and saves the same file once", () => {
  const run = () => decodeMessages([vector("a10-4qam-r12.wav"), "--out", "."]).messages.map(({ file }) => file);
  const mine = save("navdat-03-0085-02-017.txt", "mine");
  symlinkSync("elsewhere", join(folder, "navdat-03-0085-28-204.png"));
  const expected = ["./navdat-03-0085-02-017_2.txt", "./navdat-03-0085-28-204_2.png"];
  assert.deepEqual(run(), expected);
  assert.deepEqual(run(), expected);
  assert.equal(inFolder(mine).toString(), "mine");
  assert.ok(!readdirSync(folder).includes("elsewhere"));
});

test("--out marks a file that is incomplete", () => {
  const whole = readFileSync(vector("a10-64qam-r34.wav"));
  const cut = save("cut.wav", whole.subarray(0, 44 + 4 * 4800 * 9));
  const { messages } = decodeMessages([cut, "--out", "cut"]);
  assert.match(messages.find(({ complete }) => !complete).file, /\.incomplete\.\w+$/);
});

test("a file that cannot be saved is reported and removed, and its message is still printed", () => {
  const command = [
    'ulimit -f 0; exec "$@"',
    "sh",
    program,
    "decode",
    vector("a10-4qam-r12.wav"),
    "--json",
    "--out",
    "full",
  ];
  const { status, stdout, stderr } = spawnSync("sh", ["-c", ...command], { cwd: folder, encoding: "utf8" });
  assert.equal(status, 2);
  assert.match(stderr, /cannot be saved/);
  assert.equal(parseLines(stdout).length, 2);
  assert.deepEqual(readdirSync(join(folder, "full")), []);
});

test("without --json a person can read it", () => {
  const { stdout, stderr } = decode([galeFile, "--center", "519.5 kHz", "--start", "2026-03-01T15:00+01:00"]);
  assert.match(stdout, /^NAVTEX .*EA01.* 518 kHz .*2026-03-01 14:00:0\d UTC/);
  assert.match(stdout, /\n {4}GALE WARNING FOR ALL AREAS\n/);
  assert.match(stderr, /Rate +8000 S\/s \(from the header\)/);
  assert.equal(decode([galeFile, galeChannel, "--quiet"]).stderr, "");
});

test("a file's name cannot steer the terminal", () => {
  const name = save("a\x1b[2J\u009b\u202e\n.wav", inFolder(galeFile));
  for (const args of [[name], [name, "--json"], [`missing${name}`], [name, `--${name}`]]) {
    const { stdout, stderr } = decode([...args, galeChannel]);
    for (const control of "\x1b\u009b\u202e") assert.ok(!(stdout + stderr).includes(control), args.join(" "));
  }
  assert.equal(decodeMessages([name, galeChannel]).messages[0].recording, name);
});

test("--channel takes a negative offset, repeats, and may come before the file", () => {
  const { messages } = decodeMessages(["--channel", "dsc@3k", "--channel", "NAVTEX@-1.5k", galeFile]);
  assert.deepEqual(
    messages.map(({ id, frequency_hz }) => [id, frequency_hz]),
    [["EA01", -1500]],
  );
  assert.deepEqual(decodeMessages([galeFile, "--channel", "navtex@3000"]).messages, []);
});

test("what cannot be read gets one line and status 2", () => {
  assertRefused(["missing.wav"], /missing\.wav: there is no such file/);
  assertRefused([save("empty.wav", ""), "--json"], /empty\.wav: it is empty/);
  assertRefused(["."], /directory/);
  assertRefused([save("notes.wav", "Not a recording\n")], /text/);
  assertRefused([save("header.wav", toWav(Buffer.alloc(0), 8000, 2))], /no samples/);
  assertRefused([save("broken.flac", `fLaC${"\0".repeat(99)}`)], /FLAC file is damaged/);
  assertRefused([save("broken.mp3", `ID3\x03${"\0".repeat(999)}`)], /MP3/);
  assertRefused(["-"], /standard input: it is empty/, { input: "" });
});

test("bad usage gets one line and status 2", () => {
  assertRefused([], /FILE/);
  assertRefused([galeFile, "--rate", "fast"], /--rate: "fast"/);
  assertRefused([galeFile, "--rate", "0"], /outside the limits/);
  assertRefused([galeFile, "--center", "-5k"], /outside the limits/);
  assertRefused([galeFile, "--format", "u12"], /cu8, cs8/);
  assertRefused([galeFile, "--channel", "ais@162M"], /navtex@518k/);
  assertRefused([galeFile, "--channel", "navtex@518k"], /518 kHz/);
  assertRefused([galeFile, "--out", galeFile], /--out/);
  assertRefused(["-", "-"], /only once/);
});

test("one bad file does not lose the messages of the others", () => {
  const { status, stdout, stderr } = decode(["missing.wav", galeFile, galeChannel, "--json", "--quiet"]);
  assert.equal(status, 2);
  assert.equal(parseLines(stdout)[0].id, "EA01");
  assert.equal(stderr, "navwatch: missing.wav: there is no such file\n");
});

test("a full disk under standard output is an error", () => {
  const full = openSync("/dev/full", "w");
  const { status, stderr } = decode([galeFile, galeChannel, "--quiet"], { stdio: ["ignore", full, "pipe"] });
  closeSync(full);
  assert.equal(status, 2);
  assert.match(stderr, /^navwatch: standard output cannot be written: [^\n]+\n$/);
});

/** On a pipe that stays open. */
function listen(context) {
  const child = spawn(program, ["decode", "-", "--json", "--quiet", "--format", "cs16", "--rate", "8k", galeChannel]);
  context.after(() => child.kill("SIGKILL"));
  child.stdin.on("error", () => {}); // It may stop reading first.
  return child;
}

test(
  "a pipe's messages come as they end, and Ctrl-C gives the one on its way",
  { timeout: 60_000 },
  async (context) => {
    const child = listen(context);
    let stdout = "";
    child.stdout.on("data", (data) => (stdout += data));
    child.stdin.write(Buffer.concat([gale, gale.subarray(0, 7 * 32_000)]));
    await once(child.stdout, "data");
    // The second message stops short, and the program shows no sign of having read that far. It needs milliseconds.
    await sleep(1500);
    child.kill("SIGINT");
    assert.deepEqual(await once(child, "close"), [130, null]);
    assert.deepEqual(
      parseLines(stdout).map(({ id, complete }) => [id, complete]),
      [
        ["EA01", true],
        ["EA01", false],
      ],
    );
  },
);

test("it stops quietly when nobody reads its output", { timeout: 60_000 }, async (context) => {
  const child = listen(context);
  child.stdout.destroy();
  child.stdin.write(Buffer.concat([gale, gale]));
  assert.deepEqual(await once(child, "exit"), [0, null]);
});
