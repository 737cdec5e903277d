import assert from "node:assert/strict";
import { test } from "node:test";

import { seededSizes } from "../wasm/support.js";
import { importSource } from "./source.js";

const { FileWindow } = await importSource("worker/file-window.ts");

const content = Buffer.from(Uint32Array.from({ length: 3e6 }, (_, index) => index).buffer);

/** Returns the number of bytes that had to be waited for. */
async function readThrough(stream) {
  const slice = (from, to) => ({ bytes: content.subarray(from, to), stream });
  const file = { size: content.length, slice };
  let waited = 0;
  globalThis.FileReaderSync = class {
    readAsArrayBuffer = ({ bytes }) => ((waited += bytes.length), new Uint8Array(bytes).buffer);
  };
  const [window, size] = [new FileWindow(), seededSizes(1 << 20)];
  for (const start of [0, 10_000_001]) {
    for (let offset = start; offset < file.size; await window.readAhead()) {
      const out = Buffer.alloc(size());
      const count = window.read(file, offset, out);
      assert.ok(count > 0 && out.subarray(0, count).equals(content.subarray(offset, (offset += count))));
    }
  }
  return waited;
}

test("a file reads true across every seam, and almost all of it through the one buffer", async () => {
  const waited = await readThrough(function () {
    return new Blob([this.bytes]).stream();
  });
  assert.ok(waited <= 2 << 20);
});

test("a browser without byte streams reads it too", async () => {
  assert.ok((await readThrough(() => new ReadableStream())) >= content.length);
});
