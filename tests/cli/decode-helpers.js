// Runs `navwatch decode` as a user does.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

import { freshFolder, program } from "../support/program.js";

export { needsShared, program, recording as sharedRecording, vector } from "../support/program.js";

/** The program runs here. */
export const folder = freshFolder();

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
