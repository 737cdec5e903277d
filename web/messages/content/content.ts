import type { Message } from "../../core/types";
import { element } from "../../ui/dom";
import { hint } from "../../ui/forms";
import { pictureTypes, showPicture } from "./picture";
import { showText } from "./text";
import { showZip } from "./zip";

/** PDF.js is large, and is fetched with the first document. */
function showDocument(data: Uint8Array, closed: AbortSignal): HTMLElement {
  const place = element("div", { className: "stack" });
  import("./pdf")
    .then(({ showPdf }) => showPdf(data, place, closed))
    .catch(() => {
      place.append(hint("The document cannot be shown here: it may be damaged or locked. It can still be saved."));
    });
  return place;
}

/** What the message carries, if it can be shown. The core tells a file's type from its bytes, never from its name. */
export function showContent(message: Message, closed: AbortSignal): HTMLElement[] {
  const { data, words } = message;
  const type = message.report.media_type ?? "";
  if (data && pictureTypes.includes(type)) return [showPicture(new Blob([data], { type }), words.title, closed)];
  if (data && type === "application/pdf") return [showDocument(data, closed)];
  if (data && type === "application/zip") return showZip(data);
  return showText(message);
}
