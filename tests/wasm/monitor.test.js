// The sound of a channel, as core/listen makes it.

import assert from "node:assert/strict";
import { test } from "node:test";

import { loadCore, seededSizes } from "./support.js";

const core = await loadCore();
const navtex = { frequency_hz: 518_000, bandwidth_hz: 300 };
const mf = { sample_rate_hz: 48_000, center_hz: 505_500 };

/** One second of I and Q in turn. Each wave gives its phase, in turns, at a time. */
function band({ sample_rate_hz }, amplitude, ...waves) {
  return Float32Array.from({ length: 2 * sample_rate_hz }, (_, index) => {
    const part = index & 1 ? Math.sin : Math.cos;
    return waves.reduce((sum, wave) => sum + amplitude * part(2 * Math.PI * wave((index >> 1) / sample_rate_hz)), 0);
  });
}

const tone = (hz) => (time_s) => hz * time_s;

function hear(config, channel, samples, nextSize = () => samples.length) {
  const monitor = new core.StreamMonitor();
  assert.equal(monitor.open({ format: "cf32", ...config }, channel), true);
  const blocks = [];
  for (let at = 0; at < samples.length;) blocks.push(monitor.process(samples.subarray(at, (at += 2 * nextSize()))));
  monitor.delete();
  return { rate_hz: blocks[0].sample_rate_hz, audio: blocks.flatMap((block) => [...block.samples]) };
}

/** The amplitude at one pitch, over half a second from the middle. */
function amplitudeAt(hz, { audio, rate_hz }) {
  const middle = audio.slice(rate_hz / 4, (3 * rate_hz) / 4);
  const along = (part) => middle.reduce((sum, value, at) => sum + value * part((2 * Math.PI * hz * at) / rate_hz), 0);
  return (2 * Math.hypot(along(Math.cos), along(Math.sin))) / middle.length;
}

function assertLoud(hz, sound) {
  const amplitude = amplitudeAt(hz, sound);
  assert.ok(amplitude > 0.6 && amplitude < 0.75, `${amplitude} at ${hz} Hz`);
}

test("NAVTEX sounds about 1700 Hz, as loud whatever its level, and without its neighbour", () => {
  for (const level of [0.3, 1e-5]) {
    const sound = hear(mf, navtex, band(mf, level, tone(12_500 + 86), tone(12_500 + 1000)));
    assertLoud(1786, sound);
    assert.ok(amplitudeAt(2700, sound) < 1e-3);
  }
});

test("a bridge's narrow stream sounds the same, however it is cut", () => {
  const stream = { sample_rate_hz: 3000, center_hz: 518_000 };
  const samples = band(stream, 0.01, tone(-86));
  const sound = hear(stream, navtex, samples);
  assertLoud(1614, sound);
  assert.deepEqual(hear(stream, navtex, samples, seededSizes(400)), sound);
});

test("both edges of NAVDAT are heard", () => {
  const navdat = { frequency_hz: 500_000, bandwidth_hz: 10_000 };
  assertLoud(450, hear(mf, navdat, band(mf, 0.01, tone(-5500 - 4800))));
  assertLoud(10_050, hear(mf, navdat, band(mf, 0.01, tone(-5500 + 4800))));
});

test("channel 70 is demodulated as FM", () => {
  const vhf = { sample_rate_hz: 48_000, center_hz: 156_520_000 };
  const carrier = (time_s) => 5000 * time_s + Math.sin(2 * Math.PI * 1300 * time_s) / Math.PI;
  assertLoud(1300, hear(vhf, { frequency_hz: 156_525_000, bandwidth_hz: 16_000 }, band(vhf, 0.01, carrier)));
});

test("silence stays silent, and a channel outside the band is refused", () => {
  assert.ok(hear(mf, navtex, band(mf, 0)).audio.every((value) => value === 0));
  const refusal = new core.StreamMonitor().open({ format: "cf32", ...mf }, { ...navtex, frequency_hz: 4_209_500 });
  assert.match(refusal.error, /not in this band/);
});
