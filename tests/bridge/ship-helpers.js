import { writeFileSync } from "node:fs";
import path from "node:path";

import { startBridge, until } from "../support/bridge.js";
import { freshFolder } from "../support/program.js";

export const checksummed = (body) => {
  const sum = Buffer.from(body).reduce((all, byte) => all ^ byte, 0);
  return `${body}*${sum.toString(16).toUpperCase().padStart(2, "0")}`;
};

export const sentence = (body) => `$${checksummed(body)}\r\n`;

/** A bridge with these interfaces in its settings. */
export async function serveShip(test, source, interfaces) {
  const folder = freshFolder();
  writeFileSync(path.join(folder, "settings.json"), JSON.stringify({ version: 1, interfaces }));
  const bridge = await startBridge(test, ["--source", source], { folder });
  const untilInterfaces = (holds) =>
    until(() => bridge.status().then((status) => holds(status.interfaces) && status.interfaces));
  return Object.assign(bridge, { untilInterfaces });
}
