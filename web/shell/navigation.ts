import type { Station } from "../model/station";
import { byId, element, region } from "../ui/dom";
import { icon } from "../ui/icons";
import { views } from "../views";

/** A phone has room for this many, and "More". */
const alwaysShown = 4;

export function showNavigation(station: Station): void {
  const buttons = views.map(({ id, title }) =>
    element("button", { type: "button", value: id, onclick: station.show.bind(station, id) }, icon(id), title),
  );
  const more = element("button", { type: "button", className: "more", ariaExpanded: "false" }, icon("more"), "More");
  const lesser = element("div", { className: "lesser" }, ...buttons.slice(alwaysShown));
  byId("views", HTMLElement).append(...buttons.slice(0, alwaysShown), more, lesser);

  addEventListener("click", (event) => {
    more.ariaExpanded = String(event.composedPath().includes(more) && more.ariaExpanded === "false");
  });

  const unread = element("span", { className: "count" });
  const fillUnread = region(unread, (count: number) =>
    count > 0 ? [count > 99 ? "99+" : String(count), element("span", { className: "unseen" }, " unread")] : [],
  );
  buttons[0]?.append(unread);

  let marked: string | undefined;
  station.onChange(() => {
    fillUnread(station.library.unreadLive);
    if (station.view === marked) return;
    marked = station.view;
    for (const button of buttons) button.ariaCurrent = button.value === marked ? "page" : null;
    more.ariaCurrent = lesser.querySelector("[aria-current]") ? "page" : null;
  });
}
