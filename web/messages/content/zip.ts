import { unzipSync, type UnzipFileInfo } from "fflate";

import { element } from "../../ui/dom";
import { hint } from "../../ui/forms";
import { bytesInWords } from "../../ui/words";

const mostRows = 500;

/** Reads the directory alone. Nothing is unpacked, so no name or size in it can do harm. */
function readDirectory(zip: Uint8Array): { files: UnzipFileInfo[]; whole: boolean } {
  const files: UnzipFileInfo[] = [];
  const filter = (file: UnzipFileInfo) => {
    if (files.length === mostRows || file.name === "") throw new RangeError("The directory is too long, or damaged.");
    files.push(file);
    return false;
  };
  try {
    unzipSync(zip, { filter });
    return { files, whole: true };
  } catch {
    return { files, whole: false };
  }
}

export function showZip(zip: Uint8Array): HTMLElement[] {
  const { files, whole } = readDirectory(zip);
  if (files.length === 0) return [hint("The archive’s list of files is empty or damaged. It can still be saved.")];

  const row = (cell: "th" | "td", ...texts: string[]) =>
    element("tr", {}, ...texts.map((text) => element(cell, {}, element("bdi", {}, text))));
  const rows = files.map(({ name, originalSize }) => row("td", name.slice(0, 300), bytesInWords(originalSize)));
  const table = element("table", { className: "data" }, row("th", "In this archive", "Stated size"), ...rows);
  return whole ? [table] : [table, hint(`Only the first ${files.length} files are listed.`)];
}
