// An authority and a fleet ashore, who make keys, updates and signals with the real program.

import { execFileSync } from "node:child_process";
import { copyFileSync, writeFileSync } from "node:fs";
import path from "node:path";

import { freshFolder, program } from "./program.js";

export class Shore {
  folder = freshFolder();

  constructor() {
    this.run("keys", "generate", "message", "fleet.key");
    this.run("keys", "generate", "signing", "coast.key");
  }

  path(name) {
    return path.join(this.folder, name);
  }

  /** In the shore's folder, which is also the user's data home. A failure throws, with `status` and `stderr`. */
  run(...args) {
    const env = { ...process.env, XDG_DATA_HOME: this.folder };
    return execFileSync(program, args, { cwd: this.folder, env, encoding: "utf8", stdio: "pipe" });
  }

  /** Signs a table in which the NAVDAT station 1/23 has this name, and returns the update's file. */
  signStation(name, serial, key = "coast.key") {
    const csv = `system,frequency_khz,code,name,latitude,longitude\nnavdat,500,1/23,${name},54.5,10.25\n`;
    writeFileSync(this.path("stations.csv"), csv);
    this.run("keys", "sign", "stations", "stations.csv", "--key", key, "--serial", serial, "-o", `${name}.update`);
    return this.path(`${name}.update`);
  }

  /** The NAVDAT station 1/23 sends into a file, whose path is returned. */
  transmit(out, ...args) {
    this.run("transmit", "--navarea", "1", "--station", "23", "--presignal", "1", "-o", out, ...args);
    return path.resolve(this.folder, out);
  }

  /** Puts a programme of these messages on the air of a Stage. */
  broadcast(stage, messages) {
    writeFileSync(this.path("programme.json"), JSON.stringify({ version: 1, messages }));
    const { file, rate_hz } = stage.station(500_000);
    copyFileSync(this.transmit("air.cf32", "--programme", "programme.json", "--level", "-3", "--rate", rate_hz), file);
  }
}
