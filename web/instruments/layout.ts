// Where each instrument stands. From the top: the band, then one channel in detail.

import { Box } from "./box";
import type { Size } from "./surface";

export interface DetailLayout {
  title: Box;
  figures: Box;
  figureColumns: number;
  history: Box;
  /** For NAVDAT only. */
  navdat?: { constellation: Box; response: Box; signalling: Box };
}

export interface Layout {
  band: Box;
  detail: DetailLayout;
  /** On a lower canvas the instruments do not fit, and the view must scroll. */
  leastHeight: number;
}

export const figureHeight = 38;
export const plotTitleHeight = 20;

const margin = 14;
const gap = 14;
const titleHeight = 40;
const leastBandHeight = 230;
/** From this width, all of a channel's plots stand in one row. */
const wideFrom = 920;
const signalling = { width: 320, height: 108 };
const stacked = { plots: 150, history: 118 };

function inOneRow(box: Box, navdat: boolean): Pick<DetailLayout, "history" | "navdat"> {
  if (!navdat) return { history: box };
  const [plots, table] = box.splitLeft(box.width - signalling.width - 2 * gap, 2 * gap);
  const [constellation, curves] = plots.splitLeft(box.height - plotTitleHeight, gap);
  const [response, history] = curves.splitLeft(Math.round((curves.width - gap) / 2), gap);
  return { history, navdat: { constellation, response, signalling: table } };
}

function inThreeRows(box: Box): Pick<DetailLayout, "history" | "navdat"> {
  const [plots, rest] = box.splitTop(stacked.plots, gap);
  const [constellation, response] = plots.splitLeft(stacked.plots - plotTitleHeight, gap);
  const [history, table] = rest.splitTop(stacked.history, gap);
  return { history, navdat: { constellation, response, signalling: table } };
}

export function layOut({ width, height }: Size, navdat: boolean): Layout {
  const wide = width >= wideFrom;
  const stack = navdat && !wide;
  const figureColumns = width >= 760 ? 10 : 5;
  const figuresHeight = (navdat ? 10 / figureColumns : 1) * figureHeight + 4;
  const leastRow = wide ? 150 : stacked.history;
  const leastPlots = stack ? stacked.plots + stacked.history + signalling.height + 2 * gap : leastRow;
  const leastHeight = leastBandHeight + gap + titleHeight + figuresHeight + leastPlots + margin;

  const spare = Math.max(0, height - leastHeight);
  const forPlots = stack ? 0 : Math.min(Math.round(width / 10), Math.round(spare / 4));
  const all = new Box(margin, 0, width - 2 * margin, leastHeight + spare - margin);
  const [band, detail] = all.splitTop(leastBandHeight + spare - forPlots, gap);
  const [title, belowTitle] = detail.splitTop(titleHeight);
  const [figures, plots] = belowTitle.splitTop(figuresHeight);
  const rows = stack ? inThreeRows(plots) : inOneRow(plots, navdat);
  return { band, detail: { title, figures, figureColumns, ...rows }, leastHeight };
}
