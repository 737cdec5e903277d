import type { Station } from "../model/station";
import type { Recordings } from "../sources/recordings";
import type { Outcome } from "../worker/protocol";
import { byId, element, setChildren, setText, viewCache } from "../ui/dom";
import { factList } from "../ui/labels";
import { counted } from "../ui/words";

function stateInWords({ over, cancelled, fraction, outcomes, failure }: Recordings, count: number): string {
  const messages = count === 0 ? "No messages" : counted(count, "message");
  const percent = `${Math.floor(fraction * 100)}%`;
  if (!over) return outcomes.length === 0 ? "Opening…" : `Reading, ${percent}`;
  if (cancelled) return `Cancelled at ${percent}. ${messages}`;
  if (count > 0) return messages;
  if (outcomes.some(({ question }) => question)) return "Needs settings";
  return failure !== undefined || outcomes.every(({ error }) => error) ? "Not read" : messages;
}

/** A question is put by the settings form, in place of the command line's advice on flags. */
function describe({ parts, facts, notes, survey, error, question }: Outcome): HTMLElement {
  const node = element("div", { className: "outcome" });
  if (error && !question) node.append(element("p", { className: "notice", role: "alert" }, error));
  if (survey.length > 0) {
    node.append(
      element("p", { className: "notice caution" }, element("strong", {}, "Nothing decoded. "), survey.join(" ")),
    );
  }
  node.append(...notes.map((note) => element("p", { className: "note" }, note)));
  if (facts.length > 0) {
    const summary = element(
      "summary",
      {},
      element("span", { className: "parts" }, `${parts.join(", ")}: `),
      element("span", { className: "gist" }, facts.map(({ value }) => value).join(" · ")),
      element("span", { className: "title" }, "What is known of it"),
    );
    node.append(element("details", { open: survey.length > 0 }, summary, factList(facts)));
  }
  return node;
}

/** How far the open files have been read, what was inferred of them, and what went wrong. */
export function showRecordings(station: Station): void {
  const panel = byId("recording", HTMLElement);
  const progress = byId("recording-progress", HTMLProgressElement);
  const failure = byId("recording-failure", HTMLElement);
  const cancel = byId("recording-cancel", HTMLButtonElement);
  cancel.addEventListener("click", () => station.recordings?.cancel());

  const nodeOf = viewCache(describe);
  station.onChange(() => {
    const { recordings } = station;
    panel.hidden = !recordings || recordings !== station.front;
    if (!recordings) return;

    setText(byId("recording-name", HTMLElement), recordings.name);
    setText(byId("recording-state", HTMLElement), stateInWords(recordings, station.library.countOf(recordings)));
    setText(failure, recordings.failure ?? "");
    failure.hidden = !recordings.failure;
    progress.value = recordings.fraction;
    progress.hidden = cancel.hidden = recordings.over;
    setChildren(byId("recording-outcomes", HTMLElement), recordings.outcomes.map(nodeOf));
  });
}
