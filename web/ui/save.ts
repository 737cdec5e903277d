import type { Message } from "../core/types";
import { element } from "./dom";

function asText({ words }: Message): string {
  const details = words.details.map(({ label, value }) => `${label}: ${value}`);
  return [`${words.system} ${words.frequency}, ${words.time}`, words.title, ...details, "", words.body].join("\n");
}

/** A NAVDAT file byte for byte; any other message as text. */
export function save(message: Message): void {
  // With this type a browser stores the file and never shows it, whatever is in it.
  const url = URL.createObjectURL(new Blob([message.data ?? asText(message)], { type: "application/octet-stream" }));
  element("a", { href: url, download: message.words.file_name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(url);
  }, 60_000);
}
