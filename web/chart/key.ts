// Small pictures of a chart's symbols and lines, for its key and its list.

import { element } from "../ui/dom";
import { dashes, type Dash, type Tone } from "./pen";
import { symbolPaths, type SymbolStyle } from "./symbols";

function svg(tag: string, attributes: Record<string, string>, ...children: (Node | string)[]): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

function sample(tone: Tone, ...parts: SVGElement[]): SVGElement {
  const node = svg("svg", { class: "chart-sample", viewBox: "-15 -15 30 30", "aria-hidden": "true" }, ...parts);
  node.style.color = `var(--${tone})`;
  return node;
}

export function lineSample(tone: Tone, dash: Dash = "solid"): SVGElement {
  return sample(tone, svg("path", { class: "hollow", d: "M-15 0H15", "stroke-dasharray": dashes[dash].join(" ") }));
}

export function symbolSample(tone: Tone, { symbol, hollow, glyph = "" }: SymbolStyle): SVGElement {
  const path = svg("path", { class: hollow ? "hollow" : "", d: symbolPaths[symbol] });
  return sample(tone, path, svg("text", { y: "4" }, glyph));
}

export function keyEntry(picture: SVGElement | SVGElement[], words: string): HTMLElement {
  return element("li", {}, ...[picture].flat(), words);
}
