// The page and the bridge decode the same I/Q, so most messages come twice. These rules pair the copies.

import type { Message } from "../core/types";

/** A channel found by search may be measured a little differently by each. */
const sameFrequency_hz = 100;
/** The two clocks differ by this much at most, which matters to a file that is on the air for less. */
const slack_s = 0.3;

function timeOnAir({ report }: Message): [from_s: number, to_s: number] {
  const from_s = Date.parse(report.time ?? "") / 1000;
  return [from_s - slack_s, from_s + report.end_s - report.start_s + slack_s];
}

/** By half of the shorter: one message may begin as the last one ends. */
function overlap(a: Message, b: Message): boolean {
  const [[aFrom, aTo], [bFrom, bTo]] = [timeOnAir(a), timeOnAir(b)];
  return Math.min(aTo, bTo) - Math.max(aFrom, bFrom) > Math.min(aTo - aFrom, bTo - bFrom) / 2;
}

/** What tells a message from another that is on the air with it, if that was received. */
function identity({ report }: Message): number | string | undefined {
  return report.number ?? report.id ?? (report.ecc_ok ? report.symbols?.join() : undefined);
}

export function isSameBroadcast(a: Message, b: Message): boolean {
  if (a.report.origin !== b.report.origin || a.report.system !== b.report.system) return false;
  if (Math.abs(a.report.frequency_hz - b.report.frequency_hz) > sameFrequency_hz) return false;
  const [first, second] = [identity(a), identity(b)];
  return (first === undefined || second === undefined || first === second) && overlap(a, b);
}

/** In bytes, symbols or characters. */
function amountRead({ report, words, data }: Message): number {
  if (data) return data.length - (report.missing ?? []).reduce((sum, { bytes }) => sum + (bytes ?? 0), 0);
  if (report.symbols) return report.symbols.filter((symbol) => symbol !== null && symbol >= 0).length;
  return words.body.replaceAll("*", "").length;
}

function merits(message: Message): number[] {
  const { complete, ecc_ok = true, error_rate = 0 } = message.report;
  return [Number(complete), Number(ecc_ok), amountRead(message), -error_rate];
}

/** False if they are as good as each other. */
export function isBetter(a: Message, b: Message): boolean {
  const others = merits(b);
  const leads = merits(a).map((merit, index) => merit - (others[index] ?? 0));
  return (leads.find((lead) => lead !== 0) ?? 0) > 0;
}

export function isLater({ report: a }: Message, { report: b }: Message): boolean {
  if (a.store_id !== undefined && b.store_id !== undefined && a.received === b.received) return a.store_id > b.store_id;
  return (a.received ?? "") > (b.received ?? "");
}
