// Run by ship.test.js inside a network namespace, so that no datagram reaches a real network.

import assert from "node:assert/strict";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { networkInterfaces } from "node:os";
import { test } from "node:test";

import Parser from "@signalk/nmea0183-signalk";

import { until } from "../support/bridge.js";
import { checksummed, sentence, serveShip } from "./ship-helpers.js";

test("an IEC 61162-450 network", async (t) => {
  assert.deepEqual(Object.keys(networkInterfaces()), ["lo"]);
  const socket = createSocket("udp4").bind(60006);
  t.after(() => socket.close());
  await once(socket, "listening");
  socket.addMembership("239.192.0.6", "127.0.0.1");
  socket.setMulticastInterface("127.0.0.1");
  const heard = [];
  socket.on("message", (datagram) => heard.push(datagram.toString()));

  const group = (number) => ({ port: 60000 + number, interface: "127.0.0.1" });
  const bridge = await serveShip(t, "demo", {
    ports: [
      { type: "udp_listen", address: "239.192.0.4", ...group(4), receive: ["position", "nrm"] },
      { type: "udp_send", host: "239.192.0.6", ...group(6), framing: "iec61162-450", send: ["nrx"] },
    ],
  });
  await bridge.untilInterfaces(({ ports }) => ports.every(({ state }) => state === "up"));
  for (const body of ["GPGLL,5430.0,N,01015.0,E,050000,A,A", "EICRQ,NRM"]) {
    socket.send(`UdPbC\0\\${checksummed("s:EI0001")}\\${sentence(body)}`, 60004, "239.192.0.4");
  }
  await bridge.untilInterfaces(({ ports }) => ports[0].fixes === 1);
  await until(() => heard.length === 9);
  assert.equal(heard[0], `UdPbC\0\\${checksummed("s:CR0001,n:1")}\\${sentence("CRNRM,1,1,03FFFFFF,03FFFFFF,R")}`);
  assert.doesNotThrow(() => new Parser().parse(heard[0].slice(6)));
});
