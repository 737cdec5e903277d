import type { Origin } from "../core/types";
import { LiveSource } from "../model/live-source";
import type { Source } from "../model/source";
import type { Station } from "../model/station";
import { byId, element, region, setChildren, setText, viewCache } from "./dom";
import { badge, originLabels } from "./labels";

function runClock(): void {
  const now = new Date();
  setText(byId("clock", HTMLTimeElement), now.toISOString().slice(11, 19));
  setTimeout(runClock, 1000 - now.getUTCMilliseconds());
}

/** A phone has room for one view at a time. */
function switchViews(station: Station): void {
  const buttons = [...byId("views", HTMLElement).querySelectorAll("button")];
  const show = (view: string) => {
    document.body.dataset.view = view;
    for (const button of buttons) button.ariaPressed = String(button.value === view);
  };
  for (const button of buttons) {
    button.addEventListener("click", () => {
      show(button.value);
    });
  }

  // A new file may have a question or an error to show.
  let opened = station.recordings;
  station.onChange(() => {
    if (station.recordings !== opened) show("messages");
    opened = station.recordings;
  });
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

/** What frames every view: the sources, the clock, the watch's troubles, and what to do when there is nothing yet. */
export function showShell(station: Station): void {
  runClock();
  switchViews(station);
  showSources(station);

  const notice = byId("troubles", HTMLElement);
  const fill = region(notice, (sentences: string[]) => sentences.map((sentence) => element("p", {}, sentence)));
  station.onChange(() => {
    const troubles = station.liveSources.flatMap((source) => source.troubles);
    fill(troubles);
    notice.hidden = troubles.length === 0;

    const { front, reading } = station;
    byId("welcome", HTMLElement).hidden = front !== undefined;
    byId("listening", HTMLElement).hidden = !(front instanceof LiveSource && front.isListening) || !!reading;
  });
}
