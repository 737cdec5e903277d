import type { Detail, Message, Origin } from "../core/types";
import { element } from "./dom";

/** What a reader must know before trusting a message. */
export interface Label {
  word: string;
  sentence?: string;
  tone: Origin | "caution";
}

export const originLabels: Record<Origin, Label> = {
  live: { word: "Live", tone: "live" },
  recording: { word: "Replayed", sentence: "From a recording: it may be out of date.", tone: "recording" },
  simulated: { word: "Simulated", sentence: "No station sent this. Not for navigation.", tone: "simulated" },
};

export function labelsOf({ report }: Message): Label[] {
  const cautions: [boolean, string, string][] = [
    [!report.complete, "Incomplete", "Part of this message was not received."],
    [(report.error_rate ?? 0) > 0, "Doubtful", "Characters may be wrong; a * marks one that was not read."],
    [report.ecc_ok === false, "Doubtful", "The call failed its check, so any field may be wrong."],
  ];
  return [
    originLabels[report.origin],
    ...cautions
      .filter(([applies]) => applies)
      .map(([, word, sentence]): Label => ({ word, sentence, tone: "caution" })),
  ];
}

export function badge({ word, tone }: Label): HTMLElement {
  return element("span", { className: `badge ${tone}` }, word);
}

export function factList(details: Detail[], className = "facts"): HTMLElement {
  const rows = details.flatMap(({ label, value, source }) => [
    element("dt", {}, label),
    element("dd", {}, value, source ? element("small", {}, ` ${source}`) : ""),
  ]);
  return element("dl", { className }, ...rows);
}

/** NAVTEX has no asterisk of its own, so each one stands for a character in doubt. */
export function markDoubts(text: string): (Node | string)[] {
  return text.split(/(\*+)/).map((part) => (part.startsWith("*") ? element("mark", {}, part) : part));
}
