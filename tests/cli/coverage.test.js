import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";

import { freshFolder, needsShared, program, recording } from "../support/program.js";

const run = (line, ...more) => spawnSync(program, [...line.split(" "), ...more], { encoding: "utf8" });

function printed(line, ...more) {
  const { status, stdout, stderr } = run(line, ...more);
  assert.equal(status, 0, stderr);
  return stdout;
}

test("coverage field prints the field of 1 kW", () => {
  const flags = "--frequency-khz 10 --distance-km 1 --permittivity 70 --conductivity 5";
  assert.equal(JSON.parse(printed(`coverage field ${flags} --json`)).field_dbuv_per_m, 109.54);
  assert.match(printed(`coverage field ${flags} --emrp-w 10`), /^89\.54 dB\(µV\/m\) at 1 km, by ground wave/);
});

test("each question is answered in words", () => {
  assert.match(printed("coverage navtex --range-nm 400"), /W for 400 NM\nNAVTEX +[\d. ]+\n/);
  assert.equal(printed("coverage navdat").match(/-QAM/g).length, 18);
  assert.match(printed("coverage a2 --noise-factor-db 65 --ship-noise-factor-db 75"), / 1000 W at an efficiency/);
  assert.match(printed("coverage watch --reference-power-mw 0.1"), /transmitter power +133\.3 W/);
  assert.match(printed("coverage watch --separation-km 2 --power-w 500"), /Or a separation of +[\d.]+ km/);
  assert.match(printed("coverage noise --frequency-khz 3000 --man-made -142"), / 62\.0 /);
  assert.match(printed("intermod 1950 1717"), /3 +2187\.5 +2180 to 2189 +2 × 1950 − 1717/);
  assert.match(printed("intermod --transmit 518,490"), /No product up to order 9/);
});

test("the ITU's coefficients give every season and time block", needsShared, () => {
  const site = ["--coefficients", recording("../coverage/p372"), "--position", "-51.45, -57.56"];
  const { periods } = JSON.parse(printed("coverage noise --frequency-khz 2182 --json", ...site));
  assert.equal(periods.length, 24);
  assert.deepEqual(
    [periods[2].season, periods[2].time_block, periods[2].atmospheric_db],
    ["winter", "0800-1200", 28.2],
  );
});

test("bad input ends with one line that names the flag", () => {
  for (const [line, cause] of [
    ["coverage", "needs one of navtex"],
    ["coverage field --frequency-khz 518", "--distance-km is needed"],
    ["coverage field --frequency-khz 518 --distance-km -5", "--distance-km must be a number from"],
    ["coverage field --frequency-khz 518 --distance-km 5 --permittivity 70", "--conductivity is needed"],
    ["coverage navtex --noisedat missing.txt", "--noisedat cannot read"],
    [`coverage navtex --noisedat ${freshFolder()}`, "--noisedat cannot read"],
    [`coverage navtex --coefficients ${freshFolder()}`, "--coefficients finds no file"],
    ["intermod", "--transmit is needed"],
    ["intermod 2182 --order 10", "--order must be a number from 2 to 9"],
  ]) {
    const { status, stdout, stderr } = run(line);
    assert.deepEqual([status, stdout, stderr.trim().split("\n").length], [2, "", 1], line);
    assert.ok(stderr.includes(cause), stderr);
  }
});
