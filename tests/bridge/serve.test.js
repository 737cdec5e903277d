// Starting, stopping and streaming.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";

import { startBridge, until } from "../support/bridge.js";
import { freshFolder, program, scratchFile, vector } from "../support/program.js";

function decode(...args) {
  const { stdout } = spawnSync(program, ["decode", "--json", ...args], { encoding: "utf8" });
  return stdout.split("\n").filter(Boolean).map(JSON.parse);
}

function assertWillNotStart(flags, cause) {
  const args = ["serve", "--data-dir", freshFolder(), ...flags];
  const { status, stderr } = spawnSync(program, args, { encoding: "utf8", timeout: 30_000 });
  assert.equal(status, 2, stderr);
  assert.match(stderr, /^navwatch: [^\n]+\n$/);
  assert.match(stderr, cause);
}

test("the demo", async (t) => {
  const bridge = await startBridge(t, ["--source", "demo"]);
  await until(async () => (await bridge.messages()).length > 0);
  const client = await bridge.connect({ path: "/api/v1/stream?backlog_s=20" });
  const [status] = await until(() => client.frames.length > 0 && client.frames);
  const stream = status.streams.find(({ frequency_hz }) => frequency_hz === 500_000);
  const frames = () => client.frames.filter((frame) => frame.stream === stream.id);
  await until(() => frames().length >= 35);

  await t.test("is labelled simulated, and watches no real channel", async () => {
    assert.equal(status.protocol, 1);
    for (const each of [...status.sources, ...status.streams, ...(await bridge.messages())]) {
      assert.equal(each.origin, "simulated");
    }
    assert.ok(status.unwatched.some(({ frequency_hz }) => frequency_hz === 518_000));
  });

  await t.test("streams I/Q that is numbered, timed and decodes, from before the client came", () => {
    let next = 0;
    for (const { first, count, unix_s } of frames()) {
      assert.equal(first, next);
      assert.ok(Math.abs(unix_s - Date.parse(status.time) / 1000) < 120);
      next += count;
    }
    const file = scratchFile(
      "stream.cf32",
      Buffer.concat(frames().map((frame) => Buffer.from(frame.samples().buffer))),
    );
    const [message] = decode(file, "--rate", String(stream.sample_rate_hz));
    assert.match(message.text, /^SIMULATED/);
  });

  await t.test("streams a spectrum that shows NAVTEX on 518 kHz", () => {
    const { bins, low_hz, high_hz } = client.frames.findLast(({ type, source }) => type === "spectrum" && source === 0);
    const level = (hz) => bins[Math.round(((hz - low_hz) / (high_hz - low_hz)) * bins.length)] * 0.625;
    assert.ok(level(518_085) > level(512_000) + 10);
  });

  await t.test("takes under 1 Mbit for each second of signal", () => {
    const seconds = frames().reduce((sum, { count }) => sum + count, 0) / stream.sample_rate_hz;
    assert.ok((client.bytes * 8) / seconds < 1e6);
  });

  await t.test("serves the page, compressed on request", async () => {
    const plain = await bridge.get("/");
    assert.match(plain.body.toString(), /<meta name="navwatch-bridge"/);
    const packed = await bridge.get("/", { headers: { "Accept-Encoding": "gzip" } });
    assert.deepEqual(gunzipSync(packed.body), plain.body);
    assert.equal((await bridge.get("/", { headers: { "If-None-Match": plain.headers.etag } })).status, 304);
  });

  await t.test("cannot be tuned", async () => {
    assert.match((await client.ask({ type: "tune", source: 0, ppm: 1 })).error, /not a radio/);
  });

  await t.test("keeps a second bridge off its port", () => {
    assertWillNotStart(["--source", "demo", "--port", bridge.port], /port is in use/);
  });

  await t.test("stops cleanly on Ctrl-C", async () => {
    assert.equal(await bridge.stop("SIGINT"), 0);
    assert.equal(await client.closed, 1001);
  });
});

test("a replay is labelled, ends, and is recorded as SigMF that decodes again", async (t) => {
  const folder = freshFolder();
  const flags = ["--source", vector("b5-16qam-r34-2026.wav"), "--center", "4226k", "--start", "2026-03-01T14:00Z"];
  const bridge = await startBridge(t, [...flags, "--record", folder]);
  await until(async () => (await bridge.status()).sources[0].state === "ended");
  const [message] = await until(async () => (await bridge.messages()).length > 0 && bridge.messages());
  assert.equal(message.origin, "recording");
  assert.equal(message.frequency_hz, 4_226_000);
  assert.match(message.time, /^2026-03-01T14:00:0/);
  assert.equal(await bridge.stop(), 0);

  const name = "20260301T140000Z_4226000_navdat_recording";
  assert.deepEqual(readdirSync(folder).sort(), [`${name}.sigmf-data`, `${name}.sigmf-meta`]);
  const [again] = decode(path.join(folder, `${name}.sigmf-meta`), "--out", folder);
  assert.equal(again.frequency_hz, 4_226_000);
  assert.deepEqual(readFileSync(again.file), readFileSync(vector("rings.png")));
});

test("what keeps the bridge from starting is named in one line", () => {
  assertWillNotStart(["--port", "0", "--source", "missing.wav"], /missing\.wav/);
  assertWillNotStart(["--port", "0", "--source", scratchFile("empty.wav", "")], /empty/);
  assertWillNotStart(["--source", "demo", "--listen", "everywhere"], /--listen takes an IP address/);
  assertWillNotStart(["--source", "demo", "--port", "70000"], /--port/);
});
