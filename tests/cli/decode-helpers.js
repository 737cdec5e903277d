// Runs `navwatch decode` as a user does.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

export const program = resolve(process.env.NAVWATCH ?? join(root, "build/bin/navwatch"));
export const vector = (name) => join(root, "tests/vectors/navdat", name);
export const sharedRecording = (name) => join(root, "../shared/recordings", name);
export const needsShared = { skip: !existsSync(sharedRecording("")) && "../shared is absent" };

/** The program runs here. It is removed when the tests end. */
export const folder = mkdtempSync(join(tmpdir(), "navwatch-decode-"));
after(() => rmSync(folder, { recursive: true }));

export function save(name, bytes) {
  writeFileSync(join(folder, name), bytes);
  return name;
}

export function decode(args, options = {}) {
  const result = spawnSync(program, ["decode", ...args], {
    cwd: folder,
    encoding: "utf8",
    timeout: 120_000,
    ...options,
  });
  assert.ifError(result.error);
  return result;
}

export const parseLines = (stdout) =>
  stdout
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));

/** With --json, and it must succeed. */
export function decodeMessages(args, options) {
  const { status, stdout, stderr } = decode(["--json", ...args], options);
  assert.equal(status, 0, stderr);
  return { messages: parseLines(stdout), stderr };
}

export function assertRefused(args, cause, options) {
  const { status, stdout, stderr } = decode(args, options);
  assert.equal(status, 2, stderr);
  assert.equal(stdout, "");
  assert.match(stderr, /^navwatch: [^\n]+\n$/);
  assert.match(stderr, cause);
}
