import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { test } from "node:test";

import { Shore } from "../support/keys.js";

const modeOf = (file) => statSync(file).mode & 0o777;
const decode = (shore, ...args) => JSON.parse(shore.run("decode", "--json", "--channel", "navdat@500k", ...args));
const refuses = (shore, command, reason) =>
  assert.throws(() => shore.run(...command.split(" ")), { status: 2, stderr: reason });

test("keys are generated, installed, listed and removed, and secrets stay secret", () => {
  const shore = new Shore();
  assert.match(shore.run("keys", "list"), /No keys are installed/);
  shore.run("keys", "install", "fleet.key", "coast.pub");
  const installed = readdirSync(shore.path("navwatch/keys")).map((name) => `navwatch/keys/${name}`);
  for (const name of ["fleet.key", "coast.key", ...installed]) assert.equal(modeOf(shore.path(name)), 0o600);

  const { id } = JSON.parse(readFileSync(shore.path("fleet.key")));
  shore.run("keys", "remove", "coast");
  assert.deepEqual(JSON.parse(shore.run("keys", "list", "--json")).keys, [{ id, kind: "message", name: "fleet" }]);

  refuses(shore, "keys generate message fleet.key", /fleet.key: File exists/);
  refuses(shore, "keys install coast.key", /must stay ashore/);
  refuses(shore, "keys remove coast", /no key coast/);
  refuses(shore, "transmit fleet.key -o key.wav", /secret key/);
  refuses(shore, "transmit navtex --text GALE --encrypt fleet.key -o key.wav", /--encrypt: .*NAVDAT/);
});

test("an encrypted message is read with its key, and without it decode says why not", () => {
  const shore = new Shore();
  const send = (out) => shore.transmit(out, "Meet at noon", "--encrypt", "fleet.key");
  assert.deepEqual(readFileSync(send("secret.wav")), readFileSync(send("again.wav")));

  const sealed = decode(shore, "secret.wav", "--out", "saved");
  assert.deepEqual([sealed.subject, sealed.text, sealed.trust.outcome], [62, undefined, "unknown_key"]);
  assert.equal(shore.run("keys", "open", sealed.file, "--key", "fleet.key", "-o", "-"), "Meet at noon");

  shore.run("keys", "install", "fleet.key");
  assert.match(shore.run("decode", "secret.wav"), /Decrypted with the key fleet[^]*Meet at noon/);
});

test("an update is installed from a file, but never from a recording", () => {
  const shore = new Shore();
  const update = shore.signStation("Kiel", 5);
  refuses(shore, "keys install Kiel.update", /no trusted signature/);
  shore.run("keys", "install", "coast.pub");

  const heard = decode(shore, shore.transmit("update.wav", update));
  assert.deepEqual([heard.subject, heard.trust.outcome], [63, "not_live"]);
  assert.deepEqual(JSON.parse(shore.run("keys", "list", "--json")).updates, []);

  assert.match(shore.run("keys", "install", update), /Update 5 of the table of stations.* is installed/);
  shore.signStation("Older", 4);
  refuses(shore, "keys install Older.update", /not newer than update 5/);

  writeFileSync(shore.path("subjects.csv"), "5;Whales\r\n");
  shore.run("keys", "sign", "subjects", "subjects.csv", "--key", "coast.key", "-o", "subjects.update");
  shore.run("keys", "install", "subjects.update");
  assert.equal(decode(shore, shore.transmit("whales.wav", "Two seen", "--subject", "5")).subject_name, "Whales");
});
