// What passes between the Transmit view and its Workers. A Worker answers its requests in order.

import type { Container, Refusal, SignalSummary, TransmitChoices, TransmitFields } from "../core/transmit";
import type { Block } from "../worker/protocol";

export interface Draft {
  fields: TransmitFields;
  content: string | File;
  container: Container;
}

export interface Answers {
  choices: TransmitChoices;
  check: SignalSummary;
  /** The whole file. */
  make: Blob;
  /** The samples have all come, each block at its time. */
  play: null;
}

export type Request = { type: "choices" } | { type: "check" | "make" | "play"; draft: Draft };

export type Progress = { type: "fraction"; fraction: number } | { type: "block"; block: Block };

export type GeneratorEvent = Progress | { type: "answer"; answer: Answers[keyof Answers] | Refusal };
