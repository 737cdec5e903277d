import type { Message } from "../core/types";
import { element } from "./dom";

const extensions: Record<string, string> = {
  "text/plain": "txt",
  "image/png": "png",
  "image/jpeg": "jpg",
  "image/gif": "gif",
  "image/webp": "webp",
  "image/bmp": "bmp",
  "image/tiff": "tif",
  "application/pdf": "pdf",
  "application/zip": "zip",
  "application/gzip": "gz",
  "application/x-grib": "grb",
};

/** Only letters and digits, and an extension that does not run. A saved file loses its labels, so its name keeps them. */
function fileName({ report, words }: Message): string {
  const stem = `${report.system} ${words.title}`.match(/[a-z0-9]+/gi)?.join("-") ?? "";
  const labels = [report.origin === "simulated" && "simulated", !report.complete && "incomplete"];
  return [stem.slice(0, 80), ...labels, extensions[report.media_type ?? "text/plain"] ?? "bin"]
    .filter(Boolean)
    .join(".");
}

function asText({ words }: Message): string {
  const details = words.details.map(({ label, value }) => `${label}: ${value}`);
  return [`${words.system} ${words.frequency}, ${words.time}`, words.title, ...details, "", words.body].join("\n");
}

/** A NAVDAT file byte for byte; any other message as text. */
export function save(message: Message): void {
  // With this type a browser stores the file and never shows it, whatever is in it.
  const url = URL.createObjectURL(new Blob([message.data ?? asText(message)], { type: "application/octet-stream" }));
  element("a", { href: url, download: fileName(message) }).click();
  setTimeout(() => {
    URL.revokeObjectURL(url);
  }, 60_000);
}
