import assert from "node:assert/strict";
import { test } from "node:test";

import { importSource } from "./source.js";

const { Inbox } = await importSource("model/inbox.ts");
const { CatchUp } = await importSource("worker/catch-up.ts");

const at = (seconds) => new Date(Date.UTC(2026, 0, 1) + seconds * 1000).toISOString();

function heard(body, from_s, to_s, fields = {}) {
  const times = { time: at(from_s), start_s: 7, end_s: 7 + to_s - from_s, received: at(to_s) };
  const report = { origin: "live", system: "navtex", frequency_hz: 518e3, complete: true, ...times, ...fields };
  return { report, words: { body } };
}

function merged(...messages) {
  const inbox = new Inbox();
  for (const message of messages) inbox.merge(message);
  return inbox.messages.map(({ words }) => words.body);
}

test("of two copies the better stays, whichever comes first", () => {
  const pairs = [
    [heard("GALE", 0, 30), heard("GALE AND MORE", 0.2, 30.2, { complete: false })],
    [heard("GALE", 0, 30), heard("GA*E", 0, 30, { frequency_hz: 518_020 })],
    [heard("GALE", 0, 30, { error_rate: 0.01 }), heard("GALF", 0, 30, { error_rate: 0.1 })],
    [heard("GALE", 0, 30, { ecc_ok: true, symbols: [1] }), heard("GALF", 0, 30, { ecc_ok: false, symbols: [2] })],
  ];
  for (const [better, worse] of pairs)
    assert.deepEqual([merged(better, worse), merged(worse, better)], [["GALE"], ["GALE"]]);
});

test("the bridge's whole message replaces both parts that a break left, for the reader too", () => {
  const inbox = new Inbox();
  const parts = [heard("GA", 0, 20, { complete: false, id: "EA01" }), heard("LE", 60, 90, { complete: false })];
  const whole = heard("GALE", 0, 90, { id: "EA01" });
  for (const message of [...parts, whole]) inbox.merge(message);
  assert.deepEqual(inbox.messages, [whole]);
  assert.equal(inbox.bestCopy(parts[1]), whole);
});

test("different messages are never taken for copies", () => {
  const pairs = [
    [heard("A", 0, 30), heard("B", 29.9, 60)],
    [heard("A", 0, 30), heard("B", 0, 30, { origin: "simulated" })],
    [heard("A", 0, 30), heard("B", 0, 30, { system: "dsc" })],
    [heard("A", 0, 30), heard("B", 0, 30, { frequency_hz: 490e3 })],
    [heard("A", 0, 30, { id: "EA01" }), heard("B", 0, 30, { id: "KA07" })],
    [heard("A", 0, 1, { number: 1 }), heard("B", 0, 1, { number: 2 })],
    [heard("A", 0, 7, { ecc_ok: true, symbols: [1] }), heard("B", 0, 7, { ecc_ok: true, symbols: [2] })],
  ];
  for (const pair of pairs) assert.deepEqual(merged(...pair), ["A", "B"]);
});

test("stored messages take their place in time, below what was heard since", () => {
  const stored = (body, store_id) => heard(body, 0, 1, { store_id, number: store_id });
  assert.deepEqual(merged(heard("now", 100, 130), stored("second", 2), stored("first", 1)), ["first", "second", "now"]);
});

/** A store behind `fetch`, which filters as docs/protocol.md says, with pages of 30. */
function serveStore(t, messages) {
  const store = { down: false };
  t.mock.method(globalThis, "fetch", async (url) => {
    if (store.down) return new Response("", { status: 500 });
    const { after, before, origin, since = "", limit = 30 } = Object.fromEntries(url.searchParams);
    const found = messages
      .map((message, index) => ({ ...message, store_id: index + 1 }))
      .filter((each) => each.store_id > (after ?? 0) && each.store_id < before && each.time >= since)
      .filter((each) => each.origin === (origin ?? each.origin));
    return Response.json(after ? found.slice(0, limit) : found.slice(-limit));
  });
  const delivered = [];
  const catchUp = new CatchUp("http://bridge.test/api/v1/", ({ report }) => delivered.push(report.store_id));
  store.follow = async (id = "a") => {
    const sources = [{ origin: "simulated", samples: 60_000, sample_rate_hz: 1000 }];
    await catchUp.follow({ time: at(1000), sources, store: { id, last_id: messages.length } });
    return delivered.splice(0).sort((a, b) => a - b);
  };
  return Object.assign(store, { catchUp });
}

const many = (count, origin, time_s) => Array(count).fill({ origin, time: at(time_s) });

test("a new page takes every live message, and nothing of an earlier demo", async (t) => {
  const store = serveStore(t, [...many(1, "live", 0), ...many(500, "simulated", 900), ...many(2, "simulated", 950)]);
  assert.deepEqual(await store.follow(), [1, 502, 503]);
  assert.deepEqual(await store.follow(), []);
});

test("a long absence is fetched page by page, a failure is tried again, and another store starts afresh", async (t) => {
  const messages = many(1, "live", 0);
  const store = serveStore(t, messages);
  await store.follow();
  messages.push(...many(100, "live", 5));

  store.down = true;
  assert.deepEqual(await store.follow(), []);
  assert.match(store.catchUp.fault, /could not be fetched.*500/);
  store.down = false;
  assert.equal(new Set(await store.follow()).size, 100);
  assert.equal(store.catchUp.fault, undefined);

  assert.equal((await store.follow("b")).length, 30);
});
