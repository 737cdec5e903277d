export interface Tick {
  value: number;
  label: string;
}

export interface Unit {
  name: string;
  /** In hertz or seconds. */
  size: number;
}

/** The one that mariners use there. */
export function frequencyUnit(hz: number): Unit {
  return Math.abs(hz) >= 30e6 ? { name: "MHz", size: 1e6 } : { name: "kHz", size: 1e3 };
}

export function timeUnit(span_s: number): Unit {
  if (span_s < 180) return { name: "s", size: 1 };
  return span_s < 3 * 3600 ? { name: "min", size: 60 } : { name: "h", size: 3600 };
}

/** For a frequency that the user points at. */
export function frequencyInWords(hz: number): string {
  const { name, size } = frequencyUnit(hz);
  return `${Math.round(hz) / size} ${name}`.replace("-", "−");
}

/** The least of 1, 2, 5, 10, 20 and so on that is at least `least`. */
export function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
}

/** At most `count` round values between two, with as many decimals as tell them apart. */
export function roundTicks(low: number, high: number, count: number): Tick[] {
  const step = roundStep((high - low) / Math.max(1, count));
  const decimals = Math.min(6, Math.max(0, Math.ceil(-Math.log10(step) - 1e-9)));
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => {
    const value = (first + index) * step;
    return { value, label: value.toFixed(decimals).replace("-", "−") };
  });
}

/** Left edges for labels in a row, each as near its centre as its neighbours allow. They must fit, and be in order. */
export function spreadLabels(labels: { centre: number; width: number }[], left: number, right: number): number[] {
  // Labels that touch form a run, which settles where its members pull equally.
  const runs: { count: number; width: number; pull: number; x: number }[] = [];
  for (const { centre, width } of labels) {
    let run = { count: 1, width, pull: centre - width / 2, x: 0 };
    for (;;) {
      run.x = Math.max(left, Math.min(right - run.width, run.pull / run.count));
      const before = runs.at(-1);
      if (!before || before.x + before.width <= run.x) break;
      runs.pop();
      const pull = before.pull + run.pull - run.count * before.width;
      run = { count: before.count + run.count, width: before.width + run.width, pull, x: 0 };
    }
    runs.push(run);
  }

  const edges: number[] = [];
  for (const run of runs) {
    for (let member = 0, x = run.x; member < run.count; member++) {
      edges.push(x);
      x += labels[edges.length - 1]?.width ?? 0;
    }
  }
  return edges;
}
