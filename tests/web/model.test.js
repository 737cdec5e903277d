import assert from "node:assert/strict";
import { test } from "node:test";

import { importSource } from "./source.js";

const { Inbox } = await importSource("model/inbox.ts");
const { frequencyScale, spreadLabels } = await importSource("instruments/scale.ts");

test("a full inbox drops its oldest messages, and counts them", () => {
  const inbox = new Inbox();
  for (let number = 0; number < 5010; number++) inbox.add({ words: { body: String(number) } });
  assert.deepEqual([inbox.messages[0].words.body, inbox.dropped, inbox.total], ["10", 10, 5010]);

  const large = { words: { body: "" }, data: new Uint8Array(40 << 20) };
  for (const message of [{ ...large }, large]) inbox.add(message);
  assert.equal(inbox.messages.length, 1);
  assert.equal(inbox.messages[0], large);
});

test("the frequency scale is round, in the unit that mariners use", () => {
  const read = (...band) => {
    const { unit, ticks } = frequencyScale(...band);
    return [...ticks.map(({ label }) => label), unit].join(" ");
  };
  assert.equal(read(480e3, 528e3, 6), "480 490 500 510 520 kHz");
  assert.equal(read(-600, 600, 4), "−0.5 0.0 0.5 kHz");
  assert.equal(read(156.5e6, 156.55e6, 3), "156.50 156.52 156.54 MHz");
});

test("crowded labels move apart, and stay inside", () => {
  const spread = (...centres) =>
    spreadLabels(
      centres.map((centre) => ({ centre, width: 20 })),
      0,
      200,
    );
  assert.deepEqual(spread(50, 150), [40, 140]);
  assert.deepEqual(spread(99, 100, 101), [70, 90, 110]);
  assert.deepEqual(spread(0, 1, 199, 200), [0, 20, 160, 180]);
});
