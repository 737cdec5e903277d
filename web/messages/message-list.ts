import type { Message } from "../core/types";
import type { Source } from "../model/source";
import type { Station } from "../model/station";
import { byId, element, setChildren, setText, viewCache } from "../ui/dom";
import { badge, labelsOf } from "../ui/labels";

const excerptLength = 160;

/** With the day, unless that is today: the store may hold last month's gale. */
function shortTime({ report, words }: Message): string {
  if (!report.time) return words.time;
  const isToday = report.time.startsWith(new Date().toISOString().slice(0, 10));
  return isToday ? report.time.slice(11, 19) : report.time.slice(0, 16).replace("T", " ");
}

function makeEntry(message: Message, choose: () => void) {
  const { words } = message;
  const button = element(
    "button",
    { type: "button", className: "entry", onclick: choose },
    element(
      "span",
      { className: "channel" },
      element("span", {}, `${words.system} ${words.frequency}`),
      element("time", { title: words.time }, shortTime(message)),
    ),
    element("span", { className: "title" }, words.title),
    words.body && element("span", { className: "excerpt" }, words.body.slice(0, excerptLength)),
    element("span", { className: "badges" }, ...labelsOf(message).map(badge)),
  );
  return { item: element("li", {}, button), button };
}

function makeGroup() {
  const [heading, list, dropped] = [element("h3"), element("ol"), element("p", { className: "dropped" })];
  return { node: element("section", {}, heading, list, dropped), heading, list, dropped, revision: 0 };
}

/** Newest first, a group for each source, so that a recording's messages never mix with live ones. */
export function showMessageList(station: Station): void {
  const groupOf = viewCache<Source, ReturnType<typeof makeGroup>>(makeGroup);
  const entryOf = viewCache((message: Message) =>
    makeEntry(message, () => {
      station.choose(message);
    }),
  );

  function updateGroup(source: Source): HTMLElement {
    const group = groupOf(source);
    const { messages, dropped, revision } = source.inbox;
    const newest = messages.at(-1)?.words;
    setText(group.heading, source.name);
    if (group.revision === revision || !newest) return group.node;

    group.revision = revision;
    setChildren(group.list, messages.map((message) => entryOf(message).item).reverse());
    group.dropped.hidden = dropped === 0;
    setText(group.dropped, `The list is full: ${dropped} older messages are no longer shown.`);
    setText(byId("announcer", HTMLElement), `${source.name}: new ${newest.system} message, ${newest.title}`);
    return group.node;
  }

  let current: HTMLElement | undefined;
  station.onChange(() => {
    const groups = station.sources.filter((source) => source.inbox.total > 0).map(updateGroup);
    setChildren(byId("message-list", HTMLElement), groups);
    byId("no-messages", HTMLElement).hidden = groups.length > 0;

    const next = station.reading && entryOf(station.reading).button;
    if (next === current) return;
    current?.removeAttribute("aria-current");
    next?.setAttribute("aria-current", "true");
    current = next;
  });
}
