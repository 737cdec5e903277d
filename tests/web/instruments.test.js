import assert from "node:assert/strict";
import { test } from "node:test";

import { importSource } from "./source.js";

const { frequencyInWords, roundTicks, spreadLabels } = await importSource("instruments/scale.ts");
const { layOut } = await importSource("instruments/layout.ts");
const { lastHeard, shownStatus } = await importSource("model/last-heard.ts");
const { SnrHistory } = await importSource("model/snr-history.ts");

test("scales are round, in the unit that mariners use", () => {
  const read = (...range) => roundTicks(...range).map(({ label }) => label);
  assert.deepEqual(read(480, 528, 6), ["480", "490", "500", "510", "520"]);
  assert.deepEqual(read(-0.6, 0.6, 4), ["−0.5", "0.0", "0.5"]);
  assert.deepEqual([2_187_500, 156_525_000].map(frequencyInWords), ["2187.5 kHz", "156.525 MHz"]);
});

test("crowded labels move apart, and stay inside", () => {
  const labelAt = (centre) => ({ centre, width: 20 });
  const spread = (...centres) => spreadLabels(centres.map(labelAt), 0, 200);
  assert.deepEqual(spread(50, 150), [40, 140]);
  assert.deepEqual(spread(99, 100, 101), [70, 90, 110]);
  assert.deepEqual(spread(0, 1, 199, 200), [0, 20, 160, 180]);
});

test("at every size each instrument has room, and none covers another", () => {
  for (const width of [320, 564, 800, 920, 1204, 3764]) {
    for (const height of [240, 600, 2000]) {
      const { band, detail, leastHeight } = layOut({ width, height }, true);
      const boxes = [band, detail.title, detail.figures, detail.history, ...Object.values(detail.navdat)];
      for (const box of boxes) {
        assert.ok(box.width >= 100 && box.right <= width && box.bottom <= Math.max(height, leastHeight));
        const covered = boxes.filter((b) => b.x < box.right && box.x < b.right && b.y < box.bottom && box.y < b.bottom);
        assert.deepEqual(covered, [box]);
      }
    }
  }
});

test("a day's SNR history stays small, and keeps a short burst", () => {
  const history = new SnrHistory();
  const burst_s = 80_000;
  for (let tick = 0; tick < 5 * 86_400; tick++)
    history.add({ time_s: tick / 5, snr_db: tick === 5 * burst_s ? 9 : null });
  assert.ok(history.points.length <= 600);
  assert.ok(history.points[0].time_s >= 86_400 - 4 * 3600 - 60);
  const [burst, ...others] = history.points.filter(({ snr_db }) => snr_db === 9);
  assert.ok(Math.abs(burst.time_s - burst_s) < 60 && others.length === 0);
});

test("the noise after a NAVDAT broadcast is shown while it lasts, but is not what was last heard", () => {
  const status = (snr_db, blocks_decoded, blocks_lost) => ({ state: "receiving", snr_db, blocks_decoded, blocks_lost });
  const reports = [status(20, 4, 0), status(14, 5, 0), status(2, 5, 1)];
  const heard = reports.reduce((before, now) => lastHeard(now, before), undefined);
  assert.deepEqual(heard, status(14, 5, 1));
  assert.equal(shownStatus({ now: reports[2], heard }, false).snr_db, 2);
  assert.equal(shownStatus({ now: reports[2], heard }, true).snr_db, 14);
});
