import { channelName, channelState, type WatchedChannel } from "../model/channel";
import { shownStatus } from "../model/last-heard";
import type { SnrPoint } from "../model/snr-history";
import { Box } from "./box";
import { drawConstellation, drawResponse, drawSnrHistory } from "./channel-graphs";
import { figuresOf, misOf, tisOf, type Figure } from "./figures";
import { figureHeight, plotTitleHeight, type DetailLayout } from "./layout";
import type { Painter } from "./painter";
import { toneOf, withAlpha } from "./palette";

export interface ChannelDetail {
  channel: WatchedChannel;
  history: SnrPoint[];
  over: boolean;
}

const meter = { segments: 8, segment_db: 4, pitch: 6, leastRowWidth: 440 };
const tallestTableRow = 26;

function drawMeter(painter: Painter, right: number, y: number, snr_db: number | null): void {
  for (let segment = 0; segment < meter.segments; segment++) {
    const lit = snr_db !== null && (segment === 0 || snr_db >= segment * meter.segment_db);
    const box = new Box(right - (meter.segments - segment) * meter.pitch + 2, y - 5, meter.pitch - 2, 10);
    painter.fill(box, lit ? painter.palette.good : painter.palette.line);
  }
}

function drawTitle(painter: Painter, box: Box, { channel, over }: ChannelDetail): void {
  const [{ now }, status] = [channel, shownStatus(channel, over)];
  const { words, tone } = channelState(channel, over);
  const y = box.y + box.height / 2 + 1;
  let right = box.right;
  if (box.width >= meter.leastRowWidth) {
    drawMeter(painter, right, y, tone === "receiving" ? status.snr_db : null);
    right -= meter.segments * meter.pitch + 8;
  }
  painter.text(words, right, y, { colour: toneOf(tone, painter.palette), align: 1 });

  const name = { bold: true, size: 14 };
  painter.text(channelName(now), box.x, y, name);
  const left = box.x + painter.measure(channelName(now), name) + 10;
  const maxWidth = right - painter.measure(words) - 12 - left;
  if (now.problem) painter.note(now.problem, left, y + 1, { maxWidth, size: 12, colour: painter.palette.caution });
  else if (status !== now) painter.note("as last heard", left, y + 1, { maxWidth, size: 12 });
}

function drawFigures(painter: Painter, box: Box, figures: Figure[], columns: number): void {
  const width = Math.min(130, box.width / columns);
  figures.forEach(([label, value], index) => {
    const [x, y] = [box.x + (index % columns) * width, box.y + Math.floor(index / columns) * figureHeight];
    painter.note(label, x, y + 6);
    painter.text(value, x, y + 22, { maxWidth: width - 4, size: width >= 90 ? 15 : 13 });
  });
}

function drawTable(painter: Painter, box: Box, title: string, rows: Figure[]): void {
  painter.note(title, box.x, box.y + 7, { colour: painter.palette.text });
  const rowHeight = Math.min(tallestTableRow, Math.round((box.height - plotTitleHeight) / rows.length));
  rows.forEach(([label, value], index) => {
    const top = box.y + plotTitleHeight + index * rowHeight;
    painter.horizontal(box.x, top, box.width, withAlpha(painter.palette.line, 0.6));
    painter.note(label, box.x, top + rowHeight / 2);
    painter.text(value, box.right, top + rowHeight / 2, { align: 1, size: 12 });
  });
}

/** One channel's figures and graphs. Once a broadcast is over its last state stays, a little fainter. */
export function drawChannelDetail(painter: Painter, layout: DetailLayout, detail: ChannelDetail): void {
  const status = shownStatus(detail.channel, detail.over);
  drawTitle(painter, layout.title, detail);
  drawFigures(painter, layout.figures, figuresOf(status), layout.figureColumns);
  drawSnrHistory(painter, layout.history, detail.history, detail.over);
  if (!layout.navdat) return;

  const { constellation, response, signalling } = layout.navdat;
  const colour = withAlpha(painter.palette.accent, status === detail.channel.now ? 1 : 0.65);
  drawConstellation(painter, constellation, status.constellation ?? [], colour);
  drawResponse(painter, response, status, colour);
  const [left, right] = signalling.splitLeft((signalling.width - 20) / 2, 20);
  drawTable(painter, left, "MIS: modulation", misOf(status));
  drawTable(painter, right, "TIS: transmitter", tisOf(status));
}
