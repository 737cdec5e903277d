import assert from "node:assert/strict";
import { describe, test } from "node:test";

import { Stage } from "../stand_ins/stage.js";

const tuners = { e4000: 1, r820t: 5, r828d: 6 };
const codes = { ppm: 5, directSampling: 9, biasTee: 14 };

describe("rtl_tcp", { concurrency: true }, () => {
  test("servers get their channels in order, each set up for its dongle", async (t) => {
    const stage = new Stage(t);
    stage.broadcast("navtex", 490_000, "GALE");
    stage.broadcast("navdat", 4_226_000, "BUOY");
    const servers = await Promise.all([tuners.e4000, tuners.r820t, tuners.r828d].map((tuner) => stage.rtlTcp(tuner)));
    const bridge = await stage.serve("--ppm", "-7", ...servers.flatMap(({ source }) => ["--source", source]));

    assert.equal((await bridge.untilMessage(({ text }) => text.includes("GALE"))).frequency_hz, 490_000);
    assert.equal((await bridge.untilMessage(({ text }) => text === "BUOY")).frequency_hz, 4_226_000);
    const sent = (code) => servers.map((server) => server.settings()[code]);
    assert.deepEqual(sent(codes.directSampling), [0, 2, 0]);
    assert.deepEqual(sent(codes.biasTee), [0, 0, 0]);
    assert.deepEqual(sent(codes.ppm), [-7, -7, -7]);

    const { sources } = await bridge.status();
    assert.deepEqual(
      sources.map(({ radio }) => radio.channels[0].frequency_hz),
      [156_525_000, 490_000, 4_226_000],
    );
    assert.match(sources[0].detail, /cannot reach 490 kHz/);
  });

  test("a server that stalls, closes or is absent is reported, and found again", async (t) => {
    const stage = new Stage(t);
    const server = await stage.rtlTcp(tuners.r820t);
    const bridge = await stage.serve("--source", server.source);
    const becomes = (state, detail = /./) =>
      bridge.untilStatus(({ sources: [source] }) => source.state === state && detail.test(source.detail));

    await becomes("running");
    server.freeze();
    const { unwatched } = await becomes("lost", /stalled/);
    assert.ok(unwatched.some((channel) => channel.frequency_hz === 518_000));
    server.thaw();
    await becomes("running");

    await server.stop();
    await becomes("lost", /Cannot connect/);
    stage.broadcast("navdat", 500_000, "BACK");
    await stage.rtlTcp(tuners.r820t, server.port);
    await bridge.untilMessage(({ text }) => text === "BACK");
    assert.equal(await bridge.stop(), 0);
  });
});
