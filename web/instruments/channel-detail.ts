import type { ChannelStatus } from "../core/types";
import { channelName, type WatchedChannel } from "../model/channel";
import { figuresOf, formatInWords, type Figure } from "./figures";
import { Box, type Painter } from "./painter";
import { withAlpha } from "./palette";

const titleHeight = 34;
const figureHeight = 34;
const plotTitleHeight = 18;

/** The corners of 64-QAM at unit power lie at 1.08. */
const constellationLimit = 1.5;
const responseRange_db: [number, number] = [-30, 10];

/** The height that the detail wants, given the most that it may take. */
export function detailHeight(hasPlots: boolean, most: number): number {
  return hasPlots ? Math.min(most, 290) : titleHeight + figureHeight + 6;
}

function frame(painter: Painter, box: Box, title: string): Box {
  const [head, plot] = box.splitTop(plotTitleHeight);
  painter.note(title, head.x, head.y + 6, { maxWidth: head.width + 10 });
  painter.fill(plot, painter.palette.ground, 3);
  return plot;
}

function drawConstellation(painter: Painter, box: Box, points: [number, number][], colour: number): void {
  const plot = frame(painter, box, "Constellation");
  const [x, y] = [plot.x + plot.width / 2, plot.y + plot.height / 2];
  painter.horizontal(plot.x, y, plot.width);
  painter.vertical(x, plot.y, plot.height);

  const scale = (plot.width / 2 - 1) / constellationLimit;
  for (const [i, q] of points) {
    if (Math.max(Math.abs(i), Math.abs(q)) > constellationLimit) continue;
    painter.fill(new Box(x + i * scale - 0.5, y - q * scale - 0.5, 2, 2), colour);
  }
}

function drawResponse(painter: Painter, box: Box, { response_db, noise_db }: ChannelStatus, colour: number): void {
  const plot = frame(painter, box, "Channel response and noise, dB");
  const [low, high] = responseRange_db;
  const [, curve] = plot.splitLeft(26, 0);
  for (const level of [0, -10, -20]) {
    const y = plot.y + (plot.height * (high - level)) / (high - low);
    painter.horizontal(curve.x, y, curve.width);
    painter.note(String(level).replace("-", "−"), curve.x - 4, y, { align: 1, size: 10 });
  }
  painter.trace(curve, noise_db ?? [], responseRange_db, withAlpha(painter.palette.muted, 0.5));
  painter.trace(curve, response_db ?? [], responseRange_db, colour);
}

function drawFigures(painter: Painter, box: Box, figures: Figure[], columns: number): void {
  const width = box.width / columns;
  figures.forEach(([label, value], index) => {
    const [x, y] = [box.x + (index % columns) * width, box.y + Math.floor(index / columns) * figureHeight];
    painter.note(label, x, y + 6);
    painter.text(value, x, y + 21, { maxWidth: width - 6 });
  });
}

function drawPlots(painter: Painter, box: Box, status: ChannelStatus, colour: number): void {
  const [left, right] = box.splitLeft(box.height - plotTitleHeight, 12);
  drawConstellation(painter, left, status.constellation ?? [], colour);
  drawResponse(painter, right, status, colour);
}

/** One channel's figures, and for NAVDAT its plots. Once a broadcast is over, its last state stays. */
export function drawChannelDetail(painter: Painter, box: Box, { now, heard }: WatchedChannel): void {
  const status = heard ?? now;
  const past = status !== now;
  const [title, body] = box.splitTop(titleHeight);
  const name = past ? `${channelName(now)}, as last heard` : channelName(now);
  painter.text(name, title.x, title.y + 18, { bold: true });
  const maxWidth = title.width - painter.measure(name, { bold: true }) - 12;
  painter.note(formatInWords(status), title.right, title.y + 19, { align: 1, maxWidth });

  const figures = figuresOf(status);
  const columns = Math.min(figures.length, 5);
  const [table, plots] = body.splitTop(Math.ceil(figures.length / columns) * figureHeight + 4);
  drawFigures(painter, table, figures, columns);
  if (status.system !== "navdat" || plots.height < 70) return;
  drawPlots(painter, plots.splitTop(plots.height - 12)[0], status, withAlpha(painter.palette.accent, past ? 0.6 : 1));
}
