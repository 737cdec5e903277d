// Debian's mosquitto on loopback, for the length of one test.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { userInfo } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";

import { until } from "./bridge.js";
import { freshFolder } from "./program.js";

/** Runs a program until the test ends. What it prints collects in `lines`. */
export function background(test, file, args) {
  const child = spawn(file, args, { env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` } });
  const exited = once(child, "close");
  const stop = (signal = "SIGKILL") => (child.kill(signal), exited);
  test.after(() => stop());
  const lines = [];
  for (const stream of [child.stdout, child.stderr]) createInterface(stream).on("line", (line) => lines.push(line));
  return { lines, stop, write: (text) => child.stdin.write(text) };
}

/** mosquitto cannot choose a port itself. */
export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** `configuration` is lines of mosquitto.conf. */
export async function startBroker(test, port, configuration) {
  const file = path.join(freshFolder(), "mosquitto.conf");
  writeFileSync(file, [`user ${userInfo().username}`, `listener ${port} 127.0.0.1`, ...configuration, ""].join("\n"));
  const broker = background(test, "mosquitto", ["-c", file]);
  await until(() => broker.lines.some((line) => line.endsWith(" running")));
  return broker;
}

/** Returns a function that gives the payloads heard so far on a topic. */
export function subscribe(test, port, flags) {
  const { lines } = background(test, "mosquitto_sub", ["-h", "127.0.0.1", "-p", port, "-t", "#", "-v", ...flags]);
  return (topic) => lines.filter((line) => line.startsWith(`${topic} `)).map((line) => line.slice(topic.length + 1));
}
