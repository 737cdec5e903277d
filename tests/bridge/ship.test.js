import assert from "node:assert/strict";
import { execFile, execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import path from "node:path";
import { createInterface } from "node:readline";
import { describe, test } from "node:test";
import { promisify } from "node:util";

import Parser from "@signalk/nmea0183-signalk";

import { Stage } from "../stand_ins/stage.js";
import { until } from "../support/bridge.js";
import { background, freePort, startBroker, subscribe } from "../support/broker.js";
import { freshFolder } from "../support/program.js";
import { sentence, serveShip } from "./ship-helpers.js";

const tuners = { e4000: 1, r820t: 5 };
const lineLike = (lines, pattern) => until(() => lines.find((line) => pattern.test(line)));

async function radio(t, tuner, ...broadcasts) {
  const stage = new Stage(t);
  for (const broadcast of broadcasts) stage.broadcast(...broadcast);
  return (await stage.rtlTcp(tuner)).source;
}

/** The far end of a serial line: `script` joins its pipes to a pseudo-terminal. */
async function serialLine(t) {
  const terminal = background(t, "script", ["-qc", "stty raw -echo; tty; exec sleep 600", "/dev/null"]);
  return { ...terminal, device: await lineLike(terminal.lines, /^\/dev\/pts\/\d+$/) };
}

/** A certificate for 127.0.0.1 that is its own authority, and a user. */
function brokerSecrets() {
  const folder = freshFolder();
  const [certificate, key, users] = ["certificate.pem", "key.pem", "users"].map((name) => path.join(folder, name));
  const request = "req -x509 -newkey ed25519 -nodes -subj /CN=broker -addext subjectAltName=IP:127.0.0.1";
  execFileSync("openssl", [...request.split(" "), "-out", certificate, "-keyout", key], { stdio: "pipe" });
  execFileSync("mosquitto_passwd", ["-b", "-c", users, "buoy", "sesame"]);
  return { certificate, configuration: [`certfile ${certificate}`, `keyfile ${key}`, `password_file ${users}`] };
}

describe("the ship's interfaces", { concurrency: true }, () => {
  test("a distress alert reaches Signal K's parser, and its alarm is acknowledged by ACN", async (t) => {
    const line = await serialLine(t);
    const bridge = await serveShip(t, await radio(t, tuners.e4000, ["distress", 156_525_000, "211234560"]), {
      ports: [{ type: "serial", device: line.device, send: ["dsc", "alerts"], receive: ["position", "acn"] }],
    });

    const { context, updates } = new Parser().parse(await lineLike(line.lines, /^\$CDDSC/));
    assert.equal(context, "vessels.urn:mrn:imo:mmsi:211234560");
    assert.deepEqual(updates[0].values[0].value, { latitude: 54.5, longitude: -10.25 });
    assert.equal(updates[0].values[1].path, "notifications.sinking");

    const [, instance] = /,10001,(\d+),/.exec(await lineLike(line.lines, /^\$CRALF,2,1,.*,B,A,V,NVW,10001,/));
    line.write(sentence(`CAACN,,NVW,10001,${instance},A,C`));
    await lineLike(line.lines, new RegExp(`,B,A,[AN],NVW,10001,${instance},`));
    for (const each of line.lines.slice(1)) assert.doesNotThrow(() => new Parser().parse(each));

    line.write(sentence("GBGGA,050000,5430.0,N,01015.0,E,1,08,0.9,5,M,46,M,,"));
    await until(async () => JSON.stringify(await bridge.status()).includes("BeiDou"));
  });

  test("NAVTEX goes out as NRX and again on request, and files go to a folder", async (t) => {
    const folder = freshFolder();
    const source = await radio(t, tuners.r820t, ["navtex", 518_000, "GALE"], ["navdat", 500_000, "BUOY"]);
    const bridge = await serveShip(t, source, {
      folder,
      ports: [{ type: "tcp_listen", port: 0, send: ["nrx"], receive: ["nrm"] }],
    });
    const { ports } = await bridge.untilInterfaces(({ ports: [port] }) => port.state === "up");
    const plotter = connect(ports[0].listening_port, "127.0.0.1").on("error", () => {});
    t.after(() => plotter.destroy());
    const lines = [];
    createInterface(plotter).on("line", (line) => lines.push(line));

    const first = await lineLike(lines, /^\$CRNRX,001,001,\d\d,EA01,2,\d{6},\d\d,\d\d,\d{4},\d+,0,A,GALE/);
    assert.doesNotThrow(() => new Parser().parse(first));
    plotter.write(sentence("EINRM,3,2,00000001,,C") + sentence("EINRM,0,2,00000010,,C") + sentence("EICRQ,NRM"));
    await until(() => lines.filter((line) => line.includes("GALE")).length >= 2);
    await until(() => lines.filter((line) => line.startsWith("$CRNRM,3,2,00000001,")).length === 2);

    const name = await until(() => readdirSync(folder).find((each) => /^navdat[-\d]+\.txt$/.test(each)));
    assert.equal(readFileSync(path.join(folder, name), "utf8"), "BUOY");
  });

  test("messages wait for a broker, which tells of a bridge that dies", async (t) => {
    const { certificate, configuration } = brokerSecrets();
    const port = await freePort();
    const mqtt = { host: "127.0.0.1", port, topic: "buoy/7", username: "buoy", password: "sesame" };
    const listen = () =>
      subscribe(t, port, ["-u", "buoy", "-P", "sesame", "--cafile", certificate, "-c", "-i", "office", "-q", "1"]);

    // The broker keeps a subscriber's session while both are away.
    configuration.push("persistence true", `persistence_location ${freshFolder()}/`);
    const broker = await startBroker(t, port, configuration);
    const heard = listen();
    await lineLike(broker.lines, /as office/);
    const stranger = await serveShip(t, "demo", { mqtt: { ...mqtt, tls: true } });
    await stranger.untilInterfaces((all) => /certificate/.test(all.mqtt.problem));
    await stranger.stop();
    await broker.stop("SIGTERM");

    const source = await radio(t, tuners.r820t, ["navdat", 500_000, "ICE"]);
    const bridge = await serveShip(t, source, { mqtt: { ...mqtt, tls: { ca_file: certificate } } });
    await bridge.untilInterfaces((all) => all.mqtt.state === "down" && all.mqtt.queued > 0);
    await startBroker(t, port, configuration);
    await until(() => heard("buoy/7/messages/navdat").some((json) => JSON.parse(json).text === "ICE"));
    assert.ok(JSON.parse(await until(() => heard("buoy/7/status")[0])).sources);
    assert.doesNotMatch(JSON.stringify(await bridge.status()), /sesame/);

    await bridge.stop("SIGKILL");
    await until(() => heard("buoy/7/online").join() === "true,false");
  });

  test("multicast, in a network namespace", async (t) => {
    const isolated = (...command) => ["-rn", "sh", "-c", 'ip link set lo up && exec "$@"', "sh", ...command];
    if (spawnSync("unshare", isolated("true")).status !== 0) return t.skip("no network namespace can be made here");
    const scene = path.join(import.meta.dirname, "ship-multicast.js");
    const env = { ...process.env, NODE_TEST_CONTEXT: undefined };
    await promisify(execFile)("unshare", isolated(process.execPath, scene), { env }).catch(({ stdout }) =>
      assert.fail(stdout),
    );
  });
});
