// Where the program and its test data are.

import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const program = path.resolve(process.env.NAVWATCH ?? path.join(root, "build/bin/navwatch"));

export const vector = (name) => path.join(root, "tests/vectors/navdat", name);
export const recording = (name) => path.join(root, "../shared/recordings", name);

/** Options for a test that reads other people's recordings. */
export const needsShared = { skip: !existsSync(recording("")) && "../shared is absent" };

let scratch;

/** One folder for the whole process, removed when it ends. */
export function scratchFolder() {
  if (!scratch) {
    scratch = mkdtempSync(path.join(tmpdir(), "navwatch-"));
    process.on("exit", () => rmSync(scratch, { recursive: true }));
  }
  return scratch;
}

export const freshFolder = () => mkdtempSync(path.join(scratchFolder(), "folder-"));

export function scratchFile(name, content) {
  const file = path.join(scratchFolder(), name);
  writeFileSync(file, content);
  return file;
}
