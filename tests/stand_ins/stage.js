import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";

const build = resolve(process.env.NAVWATCH_BUILD ?? join(import.meta.dirname, "../../build"));
const program = join(build, "bin/navwatch");
const standIn = (name) => join(build, "tests/stand_ins", `stand_in_${name}`);

/** Resolves with the first truthy result of `look`. */
async function until(look, describe) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(100)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`timed out: ${await describe()}`);
}

/** Stations, stand-in radios, and the navwatch that meets them. All is cleared away when the test ends. */
export class Stage {
  #folder = mkdtempSync(join(tmpdir(), "navwatch-stage-"));
  #env = { ...process.env, NAVWATCH_STAND_INS: this.#folder, LD_PRELOAD: standIn("libusb.so") };
  #children = [];
  #nextAddress = 10;

  constructor(test) {
    for (const name of ["air", "usb"]) mkdirSync(join(this.#folder, name));
    test.after(async () => {
      await Promise.all(this.#children.map((child) => end(child, "SIGKILL")));
      rmSync(this.#folder, { recursive: true });
    });
  }

  /** A radio hears the stations that were on the air when it first streamed. */
  broadcast(system, frequencyHz, text) {
    execFileSync(standIn("station"), [system, text, join(this.#folder, "air", `${frequencyHz}.cf32`)]);
  }

  plug(description) {
    const address = String(this.#nextAddress++);
    const file = join(this.#folder, "usb", address);
    const report = join(this.#folder, "reports", address);
    writeFileSync(join(this.#folder, "plug"), description);
    renameSync(join(this.#folder, "plug"), file);
    return {
      unplug: () => rmSync(file),
      settings: () => (existsSync(report) ? JSON.parse(readFileSync(report, "utf8")) : null),
    };
  }

  async rtlTcp(tuner, port = 0) {
    const child = this.#spawn(standIn("rtl_tcp"), [tuner, port]);
    const lines = [];
    await once(
      createInterface(child.stdout).on("line", (line) => lines.push(line)),
      "line",
    );
    return {
      port: lines[0],
      source: `rtl_tcp://127.0.0.1:${lines[0]}`,
      /** The last value of each command, by its code. */
      settings: () => Object.fromEntries(lines.slice(1).map((line) => line.split(" ").map(Number))),
      freeze: () => child.kill("SIGSTOP"),
      thaw: () => child.kill("SIGCONT"),
      stop: () => end(child, "SIGKILL"),
    };
  }

  run(...args) {
    return execFileSync(program, args, { env: this.#env, encoding: "utf8", stdio: "pipe" });
  }

  async serve(...args) {
    const child = this.#spawn(program, ["serve", "--port", "0", "--data-dir", join(this.#folder, "data"), ...args]);
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
    const [url] = await until(
      () => output.match(/http:\S+/),
      () => output,
    );
    const get = async (path) => (await fetch(`${url}api/v1/${path}`)).json();
    const status = () => get("status");
    const describe = async () => `${JSON.stringify(await status())}\n${output}`;
    return {
      url,
      status,
      untilStatus: (holds) => until(() => status().then((now) => holds(now) && now), describe),
      untilMessage: (matches) =>
        until(async () => (await get("messages")).find((message) => message.complete && matches(message)), describe),
      stop: () => end(child, "SIGTERM"),
    };
  }

  #spawn(command, args) {
    const child = spawn(command, args, { env: this.#env });
    this.#children.push(child);
    return child;
  }
}

/** Resolves with the exit status. */
async function end(child, signal) {
  if (child.kill(signal)) await once(child, "exit");
  return child.exitCode;
}
