// A NAVDAT file does not name its character set, so it is told from the bytes. The user can overrule the guess.

import type { Message } from "../core/types";

const cyrillicWord = /(?<![\p{L}])(?:[А-ЯЁЄІЇҐЎ]+|[А-ЯЁЄІЇҐЎ]?[а-яёєіїґў]+)(?![\p{L}])/u;
const accentInLatinWord = /(?<=[A-Za-z])[À-ÿ]{1,2}(?![À-ÿ])|(?<![À-ÿ])[À-ÿ](?=[A-Za-z])/u;
const sign = /[°№«»–—‘’“”…]/u;
const anyOf = (...patterns: RegExp[]) => new RegExp(patterns.map(({ source }) => source).join("|"), "gu");

/** `likely` matches what real text in that encoding is made of. Of equally likely readings, the first is taken. */
export const encodings = {
  "utf-8": { name: "UTF-8", likely: /[^\uFFFD]/gu },
  "windows-1251": { name: "Windows-1251, Cyrillic", likely: anyOf(cyrillicWord, sign) },
  "windows-1252": { name: "Windows-1252, Western", likely: anyOf(accentInLatinWord, sign) },
  gb18030: { name: "GB 18030, Chinese", likely: anyOf(/[\p{Script=Han}\u3000-\u303F\uFF01-\uFF5E′″℃]/u, sign) },
};
export type Encoding = keyof typeof encodings;

/** Enough to tell by. */
const sampleBytes = 4096;
/** A file that the core does not take for text is shown as text only if a reading is this likely. */
const leastLikelihood = 0.9;

/** The file's bytes between its gaps, and the length of each gap, or null if that is unknown. */
function stretches({ data = new Uint8Array(), report }: Message): { bytes: Uint8Array; gap?: number | null }[] {
  let from = 0;
  const before = (report.missing ?? []).map(({ offset, bytes: gap }) => {
    const bytes = data.subarray(from, offset);
    from = offset + (gap ?? data.length);
    return { bytes, gap };
  });
  return [...before, { bytes: data.subarray(from) }];
}

function likelihood(bytes: Uint8Array, encoding: Encoding): number {
  const countBeyondAscii = (text: string) => text.replace(/[\0-\x7F]/g, "").length;
  // As a stream, a character that the sample cuts is no error.
  const text = new TextDecoder(encoding).decode(bytes, { stream: true });
  const all = countBeyondAscii(text);
  return all === 0 ? 1 : countBeyondAscii(text.match(encodings[encoding].likely)?.join("") ?? "") / all;
}

/** Undefined if the message has no file, or one that is not text. */
export function guessEncoding(message: Message): Encoding | undefined {
  const isText = message.report.media_type === "text/plain";
  if (!message.data || !(isText || message.report.media_type === "application/octet-stream")) return undefined;

  const longest = stretches(message).reduce((a, b) => (b.bytes.length > a.bytes.length ? b : a));
  const sample = longest.bytes.subarray(0, sampleBytes);
  const best = (Object.keys(encodings) as Encoding[])
    .map((encoding) => ({ encoding, likelihood: likelihood(sample, encoding) }))
    .reduce((a, b) => (b.likelihood > a.likelihood ? b : a));
  const printable = sample.length > 0 && sample.every((byte) => byte >= 0x20 || (byte >= 0x09 && byte <= 0x0d));
  return isText || (printable && best.likelihood >= leastLikelihood) ? best.encoding : undefined;
}

export function readAs(message: Message, encoding: Encoding): string {
  const decoder = new TextDecoder(encoding);
  const note = (gap?: number | null) => (gap ? `[${gap} bytes missing]` : gap === null ? "[the end is missing]" : "");
  return stretches(message)
    .map(({ bytes, gap }) => decoder.decode(bytes) + note(gap))
    .join("");
}

/** The core's own text, unless the file is in an older character set. */
export function textOf(message: Message): string {
  const encoding = guessEncoding(message);
  return encoding && encoding !== "utf-8" ? readAs(message, encoding) : message.words.body;
}
