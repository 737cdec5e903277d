import type { Message } from "../core/types";
import type { Station } from "../model/station";
import { byId, element } from "../ui/dom";
import { factList, labelsOf, markDoubts } from "../ui/labels";
import { save } from "./save";

/** Pixels only. SVG is left out because it can carry script, which would run if the picture were opened in a tab. */
const pictureTypes = ["image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp"];

function picture({ data, report, words }: Message): HTMLElement | undefined {
  const type = report.media_type ?? "";
  if (!data || !pictureTypes.includes(type)) return undefined;
  const image = element("img", { src: URL.createObjectURL(new Blob([data], { type })), alt: words.title });
  image.addEventListener("error", () => {
    URL.revokeObjectURL(image.src);
    image.replaceWith(element("p", {}, "The picture is too damaged to show. It can still be saved."));
  });
  return image;
}

function text({ report, words }: Message): HTMLElement | undefined {
  if (!words.body) return undefined;
  return element("pre", {}, ...(report.system === "navtex" ? markDoubts(words.body) : [words.body]));
}

function heading(message: Message, followButton: HTMLElement): HTMLElement {
  const { words, report, data } = message;
  const when = report.time ? words.time : `${words.time} from the start`;
  const saveButton = element("button", { type: "button", className: "button" }, data ? "Save file" : "Save text");
  saveButton.addEventListener("click", () => {
    save(message);
  });
  const titles = [
    element("p", {}, `${words.system} ${words.frequency} · ${when} · SNR ${Math.round(report.snr_db)} dB`),
    element("h2", {}, words.title),
  ];
  return element("header", {}, element("hgroup", {}, ...titles), followButton, saveButton);
}

function page(message: Message, followButton: HTMLElement): HTMLElement[] {
  const notices = labelsOf(message).flatMap(({ word, sentence, tone }) =>
    sentence ? element("p", { className: `notice ${tone}` }, element("strong", {}, `${word}. `), sentence) : [],
  );
  const content = picture(message) ?? text(message);
  const facts = factList(message.words.details, content ? "facts" : "facts main");
  return [
    heading(message, followButton),
    element("div", { className: "notices" }, ...notices),
    ...(content ? [content] : []),
    facts,
  ];
}

/** The chosen message, or else the newest, as real text in the document. */
export function showReader(station: Station): void {
  const reader = byId("reader", HTMLElement);
  const followButton = element("button", { type: "button", className: "button" }, "Follow newest");
  followButton.addEventListener("click", () => {
    station.choose(undefined);
  });

  let shown: Message | undefined;
  station.onChange(() => {
    followButton.hidden = !station.chosen || station.front?.over === true;
    if (station.reading === shown) return;
    shown = station.reading;
    for (const image of reader.querySelectorAll("img")) URL.revokeObjectURL(image.src);
    reader.replaceChildren(...(shown ? page(shown, followButton) : []));
    reader.hidden = !shown;
    reader.scrollTop = 0;
  });
}
