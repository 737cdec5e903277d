import { channelState, type WatchedChannel } from "../model/channel";
import type { Waterfall } from "../model/waterfall";
import { waterfallRows } from "../worker/protocol";
import { Box } from "./box";
import { drawGraph, type Graph, type Scale } from "./graph";
import type { Painter } from "./painter";
import { toneOf, withAlpha } from "./palette";
import { frequencyUnit, roundTicks, spreadLabels, timeUnit } from "./scale";
import { toColumns, type WaterfallImage } from "./waterfall-image";

const laneHeight = 46;
/** The trace is the mean of this many rows, which steadies it. */
const traceRows = 4;
const labelStyle = { size: 11, bold: true };

export interface BandView {
  waterfall: Waterfall;
  image: WaterfallImage;
  channels: WatchedChannel[];
  selected?: WatchedChannel;
  /** The trace of a recording that has been read is the mean of it all. */
  over: boolean;
}

/** Where the band was drawn, for the controls that lie over it. */
export interface BandFace {
  /** The spectrum and the waterfall, from the band's lower edge to its upper. */
  box: Box;
  low_hz: number;
  high_hz: number;
  labels: { channel: WatchedChannel; box: Box }[];
}

function drawTrace(painter: Painter, graph: Graph, { waterfall, over }: BandView): void {
  const rows = waterfall.rows.slice(over ? 0 : -traceRows);
  const mean = waterfall.first.level_dbfs.map(
    (_, bin) => rows.reduce((sum, row) => sum + (row.level_dbfs[bin] ?? 0), 0) / rows.length,
  );
  graph.trace(toColumns(mean, Math.floor(graph.box.width)), painter.palette.accent);
}

function shadeChannels(painter: Painter, graph: Graph, { channels, selected }: BandView): void {
  for (const channel of channels) {
    const { frequency_hz, bandwidth_hz } = channel.now;
    const centre = graph.toX(frequency_hz);
    const half = Math.max(1.5, graph.toX(frequency_hz + bandwidth_hz / 2) - centre);
    const colour = channel === selected ? painter.palette.accent : painter.palette.muted;
    painter.fill(new Box(centre - half, graph.box.y, 2 * half, graph.box.height), withAlpha(colour, 0.14));
    painter.fill(new Box(centre - half, graph.box.y, 2 * half, 2), colour);
  }
}

/** As many as fit: the selected channel first, then those with a signal. */
function chooseLabels(painter: Painter, room: number, { channels, selected }: BandView) {
  const rank = (channel: WatchedChannel) => (channel === selected ? 0 : channel.heard ? 1 : 2);
  let used = 0;
  return channels
    .toSorted((a, b) => rank(a) - rank(b))
    .map((channel) => {
      const { system, frequency } = channel.now.words;
      return { channel, width: 16 + Math.max(...[system, frequency].map((text) => painter.measure(text, labelStyle))) };
    })
    .filter(({ width }) => (used += width) <= room)
    .sort((a, b) => a.channel.now.frequency_hz - b.channel.now.frequency_hz);
}

function drawLabels(painter: Painter, lane: Box, graph: Graph, view: BandView): BandFace["labels"] {
  const { palette } = painter;
  const labels = chooseLabels(painter, graph.box.width, view).map((label) => ({
    ...label,
    centre: graph.toX(label.channel.now.frequency_hz),
  }));
  const edges = spreadLabels(labels, graph.box.x, graph.box.right);
  return labels.map(({ channel, width, centre }, index) => {
    const box = new Box(Math.round(edges[index] ?? 0) + 1, lane.y + 6, Math.round(width) - 2, 32);
    const [x, selected] = [box.x + box.width / 2, channel === view.selected];
    const colour = toneOf(channelState(channel, view.over).tone, palette);
    if (selected) painter.fill(box, palette.accent, 4);
    if (selected) painter.fill(box.inset(1, 1), palette.raised, 3);
    painter.line(x, box.bottom, centre, lane.bottom, withAlpha(selected ? palette.accent : palette.muted, 0.7));
    painter.text(channel.now.words.system, x, box.y + 10, { ...labelStyle, align: 0.5, colour });
    painter.note(channel.now.words.frequency, x, box.y + 23, {
      align: 0.5,
      colour: selected ? palette.text : palette.muted,
    });
    return { channel, box };
  });
}

/** The newest row is at the top, and the ages of the others stand down the left. */
function drawWaterfall(painter: Painter, box: Box, { waterfall, image, over }: BandView): void {
  const { rows, expectedRows } = waterfall;
  const shownRows = over ? rows.length : Math.max(rows.length, expectedRows);
  painter.image(box, image.reference, shownRows / waterfallRows);

  const newest_s = rows.at(-1)?.time_s ?? 0;
  const span_s = newest_s - (rows[0]?.time_s ?? 0);
  if (span_s <= 0) return;
  const unit = timeUnit(span_s);
  for (const { value, label } of roundTicks(0, span_s / unit.size, (box.height * rows.length) / shownRows / 22)) {
    const age = rows.length - rows.findIndex(({ time_s }) => newest_s - time_s <= value * unit.size);
    const y = Math.max(box.y + 5, box.y + (box.height * age) / shownRows);
    if (y < box.bottom - 5) painter.note(`${label} ${unit.name}`, box.x - 4, y, { align: 1, size: 10 });
  }
}

/** From the top: the channels' labels, the spectrum, the frequency scale and the waterfall. */
export function drawBand(painter: Painter, box: Box, view: BandView): BandFace | undefined {
  const { waterfall, image } = view;
  const { low_hz, high_hz } = waterfall.first;
  const [lane, belowLane] = box.splitTop(laneHeight);
  const [top, bottom] = belowLane.splitTop(Math.round(Math.min(190, belowLane.height * 0.44)), 3);
  image.update(waterfall, Math.floor(box.width * devicePixelRatio), painter.palette.waterfall);

  // A label on the very edge would be cut.
  const frequencies: Scale = { range: [low_hz + 0.1, high_hz - 0.1], unit: frequencyUnit(high_hz) };
  const levels: Scale = { range: [image.range[0] - 3, image.range[1] + 4] };
  const graph = drawGraph(painter, "spectrum", top, [frequencies, levels], (inside) => {
    shadeChannels(painter, inside, view);
    drawTrace(painter, inside, view);
  });
  if (!graph) return undefined;

  const { x, y, width } = graph.box;
  painter.note("dBFS", x - 4, y - 12, { align: 1, size: 10 });
  drawWaterfall(painter, new Box(x, bottom.y, width, bottom.height), view);
  const labels = drawLabels(painter, lane, graph, view);
  return { box: new Box(x, lane.y, width, box.height), low_hz, high_hz, labels };
}
