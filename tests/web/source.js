import path from "node:path";

import { runnerImport } from "vite";

import { root } from "../support/program.js";

/** One of the page's TypeScript modules, in Node. */
export async function importSource(name) {
  const { module } = await runnerImport(path.join(root, "web", name), { configFile: false, logLevel: "error" });
  return module;
}
