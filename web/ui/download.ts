import { element } from "./dom";

export function download(name: string, content: BlobPart): void {
  // With this type a browser stores the file and never shows it, whatever is in it.
  const url = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href: url, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(url);
  }, 60_000);
}
