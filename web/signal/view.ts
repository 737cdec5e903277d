import type { Station } from "../model/station";
import { showBands } from "../ui/bands";
import { element } from "../ui/dom";
import { showInstruments } from "../ui/instrument-panel";
import { showWatch } from "../ui/watch-panel";
import type { View } from "../views";

const button = (id: string, words = "") => element("button", { id, className: "button", type: "button" }, words);

function watchPanel(): HTMLElement {
  const toggle = Object.assign(button("watch-toggle", "Sources"), { ariaExpanded: "false" });
  const token = element("input", { id: "token", autocomplete: "off", autocapitalize: "off", spellcheck: false });
  const reply = element("p", { id: "record-reply", className: "reply", role: "status" });
  return element(
    "section",
    { id: "watch", ariaLabel: "Watch", hidden: true },
    element("div", { className: "watch-head" }, element("div", { id: "watch-summary" }), toggle),
    element(
      "div",
      { id: "watch-details", hidden: true },
      element("label", { id: "token-field", className: "field" }, "Token, as the bridge printed it", token),
      element("div", { id: "watch-sources" }),
      element("div", { id: "watch-reasons" }),
      element("div", { className: "actions" }, button("record"), button("stop-radio", "Stop"), reply),
    ),
  );
}

function instruments(): HTMLElement {
  const canvas = element("canvas", { id: "instruments", role: "img", ariaLabel: "Waterfall and signal quality" });
  return element(
    "div",
    { className: "instruments" },
    element("nav", { id: "bands", className: "tabs", ariaLabel: "Bands" }),
    element("div", { className: "screen" }, canvas),
    element("p", { id: "no-instruments", hidden: true }),
  );
}

export function mount(root: HTMLElement, station: Station): View {
  root.append(watchPanel(), instruments());
  showWatch(station);
  showBands(station);
  void showInstruments(station);
  // A canvas without a size draws nothing.
  return { shown: () => undefined, hidden: () => undefined };
}
