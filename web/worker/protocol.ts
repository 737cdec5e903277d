// What passes between the page and a Worker. Each source has a Worker of its own, so a long file cannot starve the
// watch.

import type {
  ChannelStatus,
  CodedAudio,
  Detail,
  Failure,
  Message,
  Origin,
  Question,
  RawFormat,
  Settings,
  SpectrumRow,
} from "../core/types";

/** A source may hold several bands: a bridge has one for each dongle. */
export type Channel = ChannelStatus & { band: number };
export type BandRow = SpectrumRow & { band: number };

export interface Sound {
  sample_rate_hz: number;
  channels: Float32Array<ArrayBuffer>[];
}

/** What is known of one recording. */
export interface Outcome {
  parts: string[];
  facts: Detail[];
  notes: string[];
  /** Why nothing decoded. */
  survey: string[];
  error?: string;
  question?: Question;
}

export interface BridgeSource {
  id: number;
  name: string;
  origin: Origin;
  state: string;
  detail: string;
}

export type Command =
  | { type: "play"; files: File[]; settings: Settings }
  | { type: "sound"; sound: Sound | Failure }
  | { type: "cancel" }
  | { type: "listen"; url: string };

export interface Reception {
  type: "reception";
  messages: Message[];
  channels: Channel[];
  rows: BandRow[];
}

export type PlaybackEvent =
  | { type: "formats"; formats: RawFormat[] }
  | { type: "decode-sound"; file: File; audio: CodedAudio }
  | { type: "opened"; expectedRows: number }
  | { type: "outcome"; index: number; outcome: Outcome }
  | { type: "progress"; fraction: number }
  | { type: "ended" };

export interface BridgeEvent {
  type: "bridge";
  sources: BridgeSource[];
  /** Sentences on what keeps the page from hearing all that it should. */
  faults: string[];
}

export type WorkerEvent = Reception | PlaybackEvent | BridgeEvent | { type: "failed"; error: string };

export type Post = (event: WorkerEvent) => void;

/** A waterfall keeps this many rows, and a recording is paced to fit. */
export const waterfallRows = 400;
