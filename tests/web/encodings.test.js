import assert from "node:assert/strict";
import { test } from "node:test";

import { importSource } from "./source.js";

const { guessEncoding, textOf } = await importSource("model/encodings.ts");

function file(hex, fields = {}) {
  const report = { media_type: "application/octet-stream", ...fields };
  return { data: Buffer.from(hex, "hex"), report, words: { body: "" } };
}

// The bytes are Python's: "…".encode(name).hex()
const samples = [
  ["utf-8", "Шторм, 大风", "d0a8d182d0bed180d0bc2c20e5a4a7e9a38e"],
  ["windows-1251", "ПРИБРЕЖНОЕ ПРЕДУПРЕЖДЕНИЕ №12", "cfd0c8c1d0c5c6cdcec520cfd0c5c4d3cfd0c5c6c4c5cdc8c520b93132"],
  ["windows-1251", "ЗОНА ОГНЯ", "c7cecdc020cec3cddf"],
  ["windows-1251", "Ветер 20 м/с, лёд", "c2e5f2e5f020323020ec2ff12c20ebb8e4"],
  ["gb18030", "航行警告：禁止驶入", "babdd0d0beafb8e6a3babdfbd6b9cabbc8eb"],
  ["gb18030", "东海 30°N 大风8级", "b6abbaa3203330a1e34e20b4f3b7e738bcb6"],
  ["windows-1252", "Bouée éteinte, Ærø", "426f75e96520e97465696e74652c20c672f8"],
];

test("a text's character set is told from its bytes", () => {
  for (const [encoding, text, hex] of samples) {
    assert.equal(guessEncoding(file(hex)), encoding, text);
    if (encoding !== "utf-8") assert.equal(textOf(file(hex)), text);
  }
});

test("a gap in an older character set is marked", () => {
  const missing = [
    { offset: 2, bytes: 2 },
    { offset: 12, bytes: null },
  ];
  assert.equal(
    textOf(file("d8f20000ec20e220eceef0e5", { missing })),
    "Шт[2 bytes missing]м в море[the end is missing]",
  );
});

test("what is not text is not taken for it", () => {
  for (const hex of ["", "d8f2eef0ec0001", "ff9a81c3fe88f7d1a0b3"])
    assert.equal(guessEncoding(file(hex)), undefined, hex);
  assert.equal(guessEncoding(file("41", { media_type: "image/png" })), undefined);
});
