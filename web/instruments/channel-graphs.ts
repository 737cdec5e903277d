import type { ChannelStatus } from "../core/types";
import type { SnrPoint } from "../model/snr-history";
import { Box } from "./box";
import { drawGraph, type Graph, type Scale } from "./graph";
import { plotTitleHeight } from "./layout";
import type { Painter } from "./painter";
import { withAlpha } from "./palette";
import { timeUnit } from "./scale";

/** The corners of 64-QAM at unit power lie at 1.08. */
const constellationLimit = 1.5;
const responseRange_db: Scale["range"] = [-32, 12];
/** A live history starts with this much room, so that its first seconds do not race across the graph. */
const leastHistory_s = 60;

/** `unit` is that of the x axis. Returns the room for the graph. */
function entitle(painter: Painter, box: Box, title: string, unit = ""): Box {
  const [head, rest] = box.splitTop(plotTitleHeight);
  painter.note(title, head.x, head.y + 7, { colour: painter.palette.text, maxWidth: head.width });
  if (painter.measure(title + unit, { size: 11 }) + 12 < head.width)
    painter.note(unit, head.right, head.y + 7, { align: 1 });
  return rest;
}

export function drawConstellation(painter: Painter, box: Box, points: [number, number][], colour: number): void {
  const axis: Scale = { range: [-constellationLimit, constellationLimit], unlabelled: true };
  drawGraph(painter, "constellation", entitle(painter, box, "Constellation"), [axis, axis], (graph) => {
    for (const [i, q] of points) {
      if (Math.abs(q) < constellationLimit) painter.fill(new Box(graph.toX(i) - 1, graph.toY(q) - 1, 2, 2), colour);
    }
  });
}

/** Each carrier's gain, and in grey its noise. */
export function drawResponse(painter: Painter, box: Box, status: ChannelStatus, colour: number): void {
  const { response_db, noise_db, carrier_spacing_hz } = status;
  const edge_khz = ((response_db?.length ?? 0) * (carrier_spacing_hz ?? 0)) / 2000 || 5;
  const room = entitle(painter, box, "Response and noise, dB", "kHz");
  drawGraph(painter, "response", room, [{ range: [-edge_khz, edge_khz] }, { range: responseRange_db }], (graph) => {
    graph.trace(noise_db ?? [], withAlpha(painter.palette.muted, 0.5));
    graph.trace(response_db ?? [], colour);
  });
}

/** A shaded line for each time that the channel was received. `origin_s` is the time at 0 on the axis. */
function drawRuns(painter: Painter, graph: Graph, points: SnrPoint[], origin_s: number): void {
  const colour = painter.palette.good;
  let run: [number, number][] = [];
  const endRun = () => {
    run.forEach(([x, y], index) => {
      // However short a burst is, it has a width.
      const [left, right] = [Math.round(run[index - 1]?.[0] ?? x - 2), Math.round(x)];
      painter.fill(new Box(left, y, right - left, graph.box.bottom - y), withAlpha(colour, 0.2));
    });
    const [x = 0, y] = run[0] ?? [];
    if (y !== undefined) painter.path([[x - 2, y], ...run], colour, 1.6);
    run = [];
  };
  for (const { time_s, snr_db } of points) {
    if (snr_db === null) endRun();
    else run.push([graph.toX(time_s - origin_s), graph.toY(snr_db)]);
  }
  endRun();
}

/** Up to now; or, once the source is over, from its first report on. */
export function drawSnrHistory(painter: Painter, box: Box, points: SnrPoint[], over: boolean): void {
  const [first_s, last_s] = [points[0]?.time_s ?? 0, points.at(-1)?.time_s ?? 0];
  const span_s = Math.max(last_s - first_s, over ? 1 : leastHistory_s);
  // Room for the labels at the ends.
  const margin_s = (span_s * 16) / box.width;
  const range: Scale["range"] = over ? [-margin_s, span_s + margin_s] : [-span_s - margin_s, margin_s];
  const unit = timeUnit(span_s);

  const values = points.flatMap(({ snr_db }) => snr_db ?? []);
  const levels: Scale["range"] = [Math.min(0, ...values) - 3, Math.max(20, ...values) + 4];
  const room = entitle(painter, box, "SNR history, dB");
  drawGraph(painter, "history", room, [{ range, unit }, { range: levels }], (graph) => {
    drawRuns(painter, graph, points, over ? first_s : last_s);
  });
}
