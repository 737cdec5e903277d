// What wasm/transmit.cpp binds. docs/transmit.md describes the fields.

import type { Failure } from "./types";

export type Container = "wav" | "sigmf" | "raw";

/** As typed. A field that is absent has its usual value. */
export type TransmitFields = Record<string, string>;

export interface TransmitChoices {
  /** For each field that takes one of a few words. */
  choices: Record<string, string[] | undefined>;
  /** NAVDAT's. */
  subjects: { number: number; name: string }[];
  /** The fields that each kind of DSC call takes. */
  calls: Record<string, string[] | undefined>;
}

export interface SignalSummary {
  description: string;
  duration: string;
  duration_s: number;
  format: string;
  sample_rate_hz: number;
  center_hz: number;
  /** Of the whole file. */
  bytes: number;
}

/** `field` is the one at fault, "text" or "file". */
export type Refusal = Failure & { field?: string };

export interface Transmission {
  open(
    fields: TransmitFields,
    content: string | Uint8Array,
    fileName: string,
    container: Container,
  ): SignalSummary | Refusal;
  header(): Uint8Array<ArrayBuffer>;
  /** Null once the signal is over. */
  nextSecond(): Uint8Array<ArrayBuffer> | null;
  trailer(): Uint8Array<ArrayBuffer>;
  delete(): void;
}

export interface TransmitCore {
  Transmission: new () => Transmission;
  transmitChoices(): TransmitChoices;
}
