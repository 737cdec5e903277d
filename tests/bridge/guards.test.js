// What the bridge refuses.

import assert from "node:assert/strict";
import { test } from "node:test";

import { startBridge, until } from "../support/bridge.js";
import { vector } from "../support/program.js";

const shortReplay = ["--source", vector("a10-4qam-r12.wav")];

test("a bridge on loopback", async (t) => {
  const bridge = await startBridge(t, [...shortReplay, "--allow-host", "Radio.Ship.Test"]);
  const statusWith = async (headers) => (await bridge.get("/api/v1/status", { headers })).status;

  await t.test("answers only to its own names", async () => {
    for (const name of ["localhost", "127.0.0.1", "[::1]", "radio.ship.test"]) {
      assert.equal(await statusWith({ Host: `${name}:${bridge.port}` }), 200, name);
    }
    for (const name of ["other.test", "localhost.other.test", "127.0.0.1.other.test"]) {
      const headers = { Host: `${name}:${bridge.port}`, Origin: `http://${name}:${bridge.port}` };
      assert.equal(await statusWith(headers), 403, name);
      await assert.rejects(bridge.connect({ headers }), /403/);
    }
  });

  await t.test("answers only to its own page", async () => {
    assert.equal(await statusWith({ Origin: `http://127.0.0.1:${bridge.port}` }), 200);
    for (const origin of ["http://other.test", "http://127.0.0.1:1", "null"]) {
      assert.equal(await statusWith({ Origin: origin }), 403, origin);
      await assert.rejects(bridge.connect({ origin }), /403/);
    }
  });

  await t.test("serves nothing from the disk", async () => {
    const store = `${bridge.folder}/messages.sqlite`;
    for (const path of [store, `/../..${store}`, `/%2e%2e/%2e%2e${store}`, "/api/v1/messages/../file", "/%00", "/%"]) {
      assert.equal((await bridge.get(path)).status, 404, path);
    }
    assert.equal((await bridge.get("/api/v1/messages", { method: "DELETE" })).status, 405);
    await assert.rejects(bridge.connect({ path: "/elsewhere" }), /404/);
  });

  await t.test("explains a bad command, and hangs up on a huge one", async () => {
    const client = await bridge.connect();
    assert.match((await client.ask("{")).error, /JSON object/);
    assert.match((await client.ask("[".repeat(5000))).error, /nested too deeply/);
    assert.match((await client.ask({ type: "tune", source: -1 })).error, /`source`/);
    assert.match((await client.ask({ type: "tune", source: 7 })).error, /no source 7/);
    assert.deepEqual(await client.ask({ type: "record", on: false, id: 5 }), { type: "reply", ok: true, id: 5 });
    client.socket.send("x".repeat(20_000));
    assert.equal(await client.closed, 1009);
  });

  await t.test("takes 100 clients and no more, until one leaves", async () => {
    await until(async () => (await bridge.status()).clients === 0);
    const clients = await Promise.all(Array.from({ length: 100 }, () => bridge.connect()));
    await assert.rejects(bridge.connect(), /503/);
    clients[0].socket.terminate();
    await until(async () => (await bridge.status()).clients === 99);
    await bridge.connect();
  });
});
