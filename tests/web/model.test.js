import assert from "node:assert/strict";
import { test } from "node:test";

import { importSource } from "./source.js";

const { Inbox } = await importSource("model/inbox.ts");

test("a full inbox drops its oldest messages, and counts them", () => {
  const inbox = new Inbox();
  for (let number = 0; number < 5010; number++) inbox.add({ words: { body: String(number) } });
  assert.deepEqual([inbox.messages[0].words.body, inbox.dropped, inbox.total], ["10", 10, 5010]);

  const large = { words: { body: "" }, data: new Uint8Array(40 << 20) };
  for (const message of [{ ...large }, large]) inbox.add(message);
  assert.equal(inbox.messages.length, 1);
  assert.equal(inbox.messages[0], large);
});
