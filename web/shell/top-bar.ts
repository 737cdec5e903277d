import type { Origin } from "../core/types";
import { palettes, type PaletteName } from "../model/palette";
import type { Source } from "../model/source";
import type { Station } from "../model/station";
import { Demo } from "../sources/demo";
import { Recordings } from "../sources/recordings";
import { byId, element, region, setChildren, setText, viewCache } from "../ui/dom";
import { icon } from "../ui/icons";
import { badge, originLabels } from "../ui/labels";

function runClock(station: Station): void {
  const now = new Date(station.keeper.now_s * 1000);
  setText(byId("clock", HTMLTimeElement), now.toISOString().slice(11, 19));
  setTimeout(runClock, 1000 - now.getUTCMilliseconds(), station);
}

function makeTab(station: Station, source: Source) {
  const button = element("button", { type: "button", onclick: station.bringToFront.bind(station, source) });
  const node = element("div", {}, button);
  if (source instanceof Demo || source instanceof Recordings) {
    const close = element(
      "button",
      { type: "button", className: "close", ariaLabel: `Close ${source.name}` },
      icon("close"),
    );
    close.addEventListener("click", station.close.bind(station, source));
    node.append(close);
  }
  const fill = region(button, ([name, origins]: [string, Origin[]]) => [
    element("span", { className: "name" }, name),
    ...origins.map((origin) => badge(originLabels[origin])),
  ]);
  return { node, button, fill };
}

function showSources(station: Station): void {
  const tabOf = viewCache((source: Source) => makeTab(station, source));
  const none = element("p", {}, "No source: nothing is being received");
  const nav = byId("sources", HTMLElement);
  station.onChange(() => {
    const sources = [...station.liveSources, station.recordings].filter((source) => source !== undefined);
    const tabs = sources.map((source) => {
      const { node, button, fill } = tabOf(source);
      fill([source.name, source.origins]);
      button.ariaPressed = String(source === station.front);
      return node;
    });
    setChildren(nav, tabs.length > 0 ? tabs : [none]);
  });
}

function offerPalettes(station: Station): void {
  const button = byId("palette", HTMLButtonElement);
  const next = () => palettes[palettes.indexOf(station.palette) + 1] ?? palettes[0];
  button.addEventListener("click", () => {
    station.setPalette(next());
  });
  const fill = region(button, (name: PaletteName) => {
    button.title = button.ariaLabel = `Palette: ${name}. Change to ${next()}`;
    return [icon(name)];
  });
  station.onChange(() => {
    fill(station.palette);
  });
}

export function showTopBar(station: Station): void {
  runClock(station);
  showSources(station);
  offerPalettes(station);
}
