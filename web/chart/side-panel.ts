// What stands beside the chart: the chosen thing, a list of the messages on it, and its key.

import type { Plotted } from "../model/plot";
import { element } from "../ui/dom";
import { actions, button, hint } from "../ui/forms";
import { positionInWords } from "./graticule";
import { keyEntry, lineSample, symbolSample } from "./key";
import { lookOf, standingInWords, type Site } from "./looks";

const mostListed = 200;

function heading(item: Plotted, tag: "h2" | "span"): (Node | string)[] {
  const [look, standing] = [lookOf(item), standingInWords(item)];
  return [symbolSample(look.tone, look), element(tag, {}, item.title, " ", element("small", {}, standing))];
}

export function messageCard(item: Plotted, text: string, read: () => void, close: () => void): HTMLElement[] {
  return [
    element("header", {}, ...heading(item, "h2")),
    element("pre", { hidden: !text, tabIndex: 0 }, text),
    actions(button("Read message", read, "primary"), button("Close", close)),
  ];
}

export function siteCard(site: Site, close: () => void): HTMLElement[] {
  const [{ name, country, position }] = site;
  const services = site.map(({ system, frequency_hz, code }) =>
    element("li", {}, `${system.toUpperCase()} ${frequency_hz / 1000} kHz: ${code}`),
  );
  const title = element("h2", {}, name, " ", element("small", {}, country));
  return [
    element("header", {}, symbolSample("muted", { symbol: "station" }), title),
    hint(positionInWords(position)),
    element("ul", {}, ...services),
    actions(button("Close", close)),
  ];
}

/** Each button's value is its message's key. */
export function listEntries(items: Plotted[], choose: (item: Plotted) => void): HTMLElement[] {
  const entries = items.slice(0, mostListed).map((item) => {
    const onclick = choose.bind(undefined, item);
    return element("li", {}, element("button", { type: "button", value: item.key, onclick }, ...heading(item, "span")));
  });
  const unlisted = items.length - entries.length;
  if (unlisted > 0) entries.push(element("li", {}, hint(`${unlisted} more are on the chart.`)));
  if (items.length === 0) entries.push(element("li", {}, hint("No message gives a position yet.")));
  return entries;
}

export function chartKey(): HTMLElement {
  const live = { priority: "safety", origin: "live", outOfDate: false } as const;
  const messages = [
    ["Distress", lookOf({ ...live, priority: "distress" })],
    ["Warning", lookOf(live)],
    ["Replayed", lookOf({ ...live, origin: "recording" })],
    ["Simulated", lookOf({ ...live, origin: "simulated" })],
    ["Out of date", lookOf({ ...live, outOfDate: true })],
  ] as const;
  const entries = [
    ...messages.map(([words, look]) =>
      keyEntry([symbolSample(look.tone, look), lineSample(look.tone, look.dash)], words),
    ),
    keyEntry(symbolSample("text", { symbol: "ship" }), "Ship"),
    keyEntry(symbolSample("muted", { symbol: "station" }), "Station"),
  ];
  return element("details", {}, element("summary", {}, "Key"), element("ul", { className: "chart-key" }, ...entries));
}
