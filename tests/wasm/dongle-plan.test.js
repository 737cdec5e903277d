import assert from "node:assert/strict";
import { test } from "node:test";

import { loadCore } from "./support.js";

const core = await loadCore();

function pluggedIn() {
  const plan = new core.DonglePlan();
  plan.arrive("Realtek", "RTL2838UHIDIR");
  return plan;
}

test("behind an upconverter the tuner is used, and the channels keep their frequencies", () => {
  const plan = pluggedIn();
  const direct = plan.setUp();
  assert.equal(plan.tune({ upconverter_hz: 125e6 }), true);
  plan.leave();
  plan.arrive("Realtek", "RTL2838UHIDIR");
  const shifted = plan.setUp();
  assert.deepEqual([direct.direct_sampling, shifted.direct_sampling], ["q", "off"]);
  assert.equal(shifted.tuner_hz, shifted.center_hz + 125e6);
  assert.deepEqual(shifted.channels, direct.channels);
});

test("a command that the upconverter puts out of reach is refused whole", () => {
  const plan = pluggedIn();
  const before = plan.setUp();
  assert.match(plan.tune({ upconverter_hz: 125e6, frequency_hz: 156_525_000 }).error, /cannot reach/);
  assert.match(plan.tune({ upconverter_hz: 125 }).error, /from 24 to 1000 MHz/);
  assert.deepEqual(plan.setUp(), before);
});
