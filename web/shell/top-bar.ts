import type { Origin } from "../core/types";
import { palettes, type PaletteName } from "../model/palette";
import type { Source } from "../model/source";
import type { Station } from "../model/station";
import { byId, element, region, setChildren, setText, viewCache } from "../ui/dom";
import { icon } from "../ui/icons";
import { badge, originLabels } from "../ui/labels";

function runClock(): void {
  const now = new Date();
  setText(byId("clock", HTMLTimeElement), now.toISOString().slice(11, 19));
  setTimeout(runClock, 1000 - now.getUTCMilliseconds());
}

function showSources(station: Station): void {
  const tabOf = viewCache((source: Source) => {
    const button = element("button", { type: "button" });
    button.addEventListener("click", () => {
      station.bringToFront(source);
    });
    const fill = region(button, ([name, origins]: [string, Origin[]]) => [
      element("span", { className: "name" }, name),
      ...origins.map((origin) => badge(originLabels[origin])),
    ]);
    return { button, fill };
  });

  const nav = byId("sources", HTMLElement);
  station.onChange(() => {
    const sources = [...station.liveSources, station.recordings].filter((source) => source !== undefined);
    const buttons = sources.map((source) => {
      const { button, fill } = tabOf(source);
      fill([source.name, source.origins]);
      button.ariaPressed = String(source === station.front);
      return button;
    });
    setChildren(nav, buttons);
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
  runClock();
  showSources(station);
  offerPalettes(station);
}
