import type { WatchedChannel } from "../model/channel";
import type { Waterfall } from "../model/waterfall";
import { waterfallRows } from "../worker/protocol";
import { Box, type Painter } from "./painter";
import { withAlpha } from "./palette";
import { frequencyScale, spreadLabels } from "./scale";
import { toColumns, type WaterfallImage } from "./waterfall-image";

const labelHeight = 40;
const scaleHeight = 22;
const tickSpacing = 44;
/** The trace is the mean of this many rows, which steadies it. */
const traceRows = 4;

export interface BandView {
  waterfall: Waterfall;
  image: WaterfallImage;
  channels: WatchedChannel[];
  selected?: WatchedChannel;
  /** The trace of a recording that has been read is the mean of it all. */
  over: boolean;
}

type ToX = (hz: number) => number;

function drawTrace(painter: Painter, box: Box, { waterfall, image, over }: BandView): void {
  const rows = waterfall.rows.slice(over ? 0 : -traceRows);
  const mean = waterfall.first.level_dbfs.map(
    (_, bin) => rows.reduce((sum, row) => sum + (row.level_dbfs[bin] ?? 0), 0) / rows.length,
  );
  painter.trace(box.inset(0, 3), toColumns(mean, Math.floor(box.width)), image.range, painter.palette.accent);
}

/** As many as fit: the selected channel first, then those with a signal. */
function chooseLabels(painter: Painter, width: number, { channels, selected }: BandView) {
  const rank = (channel: WatchedChannel) => (channel === selected ? 0 : channel.heard ? 1 : 2);
  let used = 0;
  return [...channels]
    .sort((a, b) => rank(a) - rank(b))
    .map((channel) => {
      const { system, frequency } = channel.now.words;
      return {
        channel,
        width: 10 + Math.max(...[system, frequency].map((text) => painter.measure(text, { size: 11, bold: true }))),
      };
    })
    .filter((label) => (used += label.width) <= width)
    .sort((a, b) => a.channel.now.frequency_hz - b.channel.now.frequency_hz);
}

function drawChannels(painter: Painter, lane: Box, plot: Box, toX: ToX, view: BandView): void {
  const { palette } = painter;
  for (const channel of view.channels) {
    const { frequency_hz, bandwidth_hz } = channel.now;
    const left = Math.max(plot.x, Math.min(toX(frequency_hz) - 1.5, toX(frequency_hz - bandwidth_hz / 2)));
    const right = Math.min(plot.right, Math.max(toX(frequency_hz) + 1.5, toX(frequency_hz + bandwidth_hz / 2)));
    const colour = channel === view.selected ? palette.accent : palette.muted;
    painter.fill(new Box(left, plot.y, right - left, plot.height), withAlpha(colour, 0.13));
    painter.fill(new Box(left, plot.y, right - left, 2), colour);
  }

  const labels = chooseLabels(painter, lane.width, view).map((label) => ({
    ...label,
    centre: toX(label.channel.now.frequency_hz),
  }));
  const edges = spreadLabels(labels, lane.x, lane.right);
  labels.forEach(({ channel, width, centre }, index) => {
    const x = (edges[index] ?? 0) + width / 2;
    const colour = channel === view.selected ? palette.accent : palette.muted;
    painter.note(channel.now.words.system, x, lane.y + 7, { align: 0.5, bold: true, colour });
    painter.note(channel.now.words.frequency, x, lane.y + 21, { align: 0.5, colour });
    painter.line(x, lane.y + 30, centre, lane.bottom, withAlpha(colour, 0.6));
  });
}

function drawScale(painter: Painter, box: Box, plot: Box, toX: ToX, { first }: Waterfall): void {
  const { unit, ticks } = frequencyScale(first.low_hz, first.high_hz, box.width / tickSpacing);
  const y = box.y + box.height / 2 - 1;
  const unitLeft = box.right - painter.measure(unit, { size: 11 }) - 6;
  painter.note(unit, box.right, y, { align: 1 });
  for (const { value: hz, label } of ticks) {
    const x = Math.min(toX(hz), box.right - 1);
    const half = painter.measure(label, { size: 11 }) / 2;
    painter.vertical(x, plot.y + 2, plot.height - 2, withAlpha(painter.palette.line, 0.6));
    painter.vertical(x, box.bottom - 4, 4, painter.palette.muted);
    if (x - half >= box.x - 8 && x + half <= unitLeft)
      painter.note(label, x, y, { align: 0.5, colour: painter.palette.text });
  }
}

function spanInWords({ rows }: Waterfall): string {
  const seconds = (rows.at(-1)?.time_s ?? 0) - (rows[0]?.time_s ?? 0);
  return seconds < 180 ? `${Math.round(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

/** From the top: the channels' labels, the spectrum, the frequency scale and the waterfall. */
export function drawBand(painter: Painter, box: Box, view: BandView): void {
  const { waterfall, image, over } = view;
  const { low_hz, high_hz } = waterfall.first;
  const toX: ToX = (hz) => box.x + (box.width * (hz - low_hz)) / (high_hz - low_hz);

  const [lane, belowLane] = box.splitTop(view.channels.length > 0 ? labelHeight : 0);
  const [plot, belowPlot] = belowLane.splitTop(Math.min(96, Math.round(belowLane.height / 4)));
  const [scale, fall] = belowPlot.splitTop(scaleHeight);

  image.update(waterfall, Math.floor(box.width * devicePixelRatio), painter.palette.waterfall);
  const shownRows = over ? waterfall.rows.length : Math.max(waterfall.rows.length, waterfall.expectedRows);
  painter.image(fall, image.reference, shownRows / waterfallRows);
  painter.note(`${spanInWords(waterfall)}, newest at the top`, box.right, box.y - 16, { align: 1 });

  painter.fill(plot, painter.palette.ground);
  drawScale(painter, scale, plot, toX, waterfall);
  drawChannels(painter, lane, plot, toX, view);
  drawTrace(painter, plot, view);
}
