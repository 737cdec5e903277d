// How the watch's things look on the chart. Nothing is told by colour alone.

import type { Origin } from "../core/types";
import type { CoastStation, OwnShip, Plotted } from "../model/plot";
import { viewCache } from "../ui/dom";
import { shapesOf } from "./geojson";
import type { Mark } from "./marks";
import type { Dash, Tone } from "./pen";
import type { SymbolStyle } from "./symbols";

export type Look = SymbolStyle & { tone: Tone; dash: Dash; tinted: boolean };
type Standing = Pick<Plotted, "priority" | "origin" | "outOfDate">;

const origins: Record<Origin, { word?: string; glyph: string; dash: Dash; tone?: Tone }> = {
  live: { glyph: "!", dash: "solid" },
  recording: { word: "replayed", glyph: "R", dash: "dash-dot", tone: "accent" },
  simulated: { word: "simulated", glyph: "S", dash: "dashed", tone: "simulated" },
};

const longestLabel = 32;

export function lookOf({ priority, origin, outOfDate }: Standing): Look {
  const symbol = priority === "distress" ? "distress" : "warning";
  if (outOfDate) return { symbol, hollow: true, glyph: "×", tone: "muted", dash: "dotted", tinted: false };
  const { glyph, dash, tone = priority === "distress" ? "alarm" : "caution" } = origins[origin];
  return { symbol, hollow: origin !== "live", glyph, tone, dash, tinted: true };
}

/** "simulated, out of date", or nothing for a live message in force. */
export function standingInWords({ origin, outOfDate }: Standing): string {
  return [origins[origin].word, outOfDate && "out of date"].filter(Boolean).join(", ");
}

export const shapesOfGeometry = viewCache(shapesOf);

export function markOf(item: Plotted): Mark {
  const standing = standingInWords(item);
  const title = item.title.length > longestLabel ? `${item.title.slice(0, longestLabel - 1)}…` : item.title;
  const label = standing ? `${title} (${standing})` : title;
  return { ...lookOf(item), shapes: shapesOfGeometry(item.geometry), label };
}

export function shipMarks({ position, stale }: OwnShip): Mark[] {
  if (!position) return [];
  const label = stale ? "Ship (old position)" : "Ship";
  return [{ shapes: [{ kind: "point", at: position }], symbol: "ship", hollow: stale, tone: "text", label }];
}

/** The services that one place sends. */
export type Site = [CoastStation, ...CoastStation[]];

export function sitesOf(stations: CoastStation[]): Site[] {
  const sites = new Map<string, Site>();
  for (const station of stations) {
    const key = JSON.stringify([station.name, station.position]);
    sites.set(key, [...(sites.get(key) ?? []), station]);
  }
  return [...sites.values()];
}

export const siteMark = viewCache((site: Site): Mark => {
  const [{ name, position }] = site;
  const label = `${name} ${[...new Set(site.map(({ code }) => code))].join(" ")}`;
  return { shapes: [{ kind: "point", at: position }], symbol: "station", tone: "muted", label };
});

export function rangeMarks(site: Site): Mark[] {
  return [...new Set(site.map(({ range_nm }) => range_nm))]
    .filter((radius_nm) => radius_nm > 0)
    .map((radius_nm) => ({
      shapes: [{ kind: "circle", at: site[0].position, radius_nm }],
      tone: "muted",
      label: `Stated range, ${radius_nm} NM`,
    }));
}
