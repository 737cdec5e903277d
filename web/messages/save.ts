import type { Message } from "../core/types";
import { download } from "../ui/download";

function asText({ words }: Message): string {
  const details = words.details.map(({ label, value }) => `${label}: ${value}`);
  return [`${words.system} ${words.frequency}, ${words.time}`, words.title, ...details, "", words.body].join("\n");
}

/** A NAVDAT file byte for byte; any other message as text. */
export function save(message: Message): void {
  download(message.words.file_name, message.data ?? asText(message));
}
