// The WebAssembly module, as wasm/ binds it. Fields keep the names that the core's JSON gives them.

export type Origin = "live" | "recording" | "simulated";
export type System = "navdat" | "navtex" | "dsc";

/** Nothing is thrown across the binding, either way: a failure is returned. */
export interface Failure {
  error: string;
}

export function failed(result: unknown): result is Failure {
  return typeof result === "object" && result !== null && "error" in result;
}

export interface Detail {
  label: string;
  value: string;
  /** Where the value came from. */
  source?: string;
}

export interface Message {
  /** What `navwatch decode --json` prints. */
  report: {
    system: System;
    complete: boolean;
    origin: Origin;
    time: string | null;
    snr_db: number;
    media_type?: string;
    error_rate?: number;
    ecc_ok?: boolean;
  };
  words: { system: string; frequency: string; time: string; title: string; details: Detail[]; body: string };
  /** A NAVDAT message's file. */
  data?: Uint8Array<ArrayBuffer>;
}

export interface ChannelStatus extends NavdatStatus {
  system: System;
  frequency_hz: number;
  bandwidth_hz: number;
  found_by_search: boolean;
  state: "no_signal" | "searching" | "receiving";
  level_dbfs: number;
  snr_db: number | null;
  offset_hz: number | null;
  words: { system: string; frequency: string };
  /** NAVTEX only. */
  live_text?: string;
}

/** What the display uses of a NAVDAT channel's status. Without a signal, the fields are null. */
export interface NavdatStatus {
  format?: { mode: string; bandwidth_khz: number; qam: number; rate: string; profile: string } | null;
  tis?: { navarea: number; station: number } | null;
  mer_db?: number | null;
  ber?: number | null;
  clock_ppm?: number | null;
  delay_spread_ms?: number | null;
  doppler_spread_hz?: number | null;
  blocks_decoded?: number;
  blocks_lost?: number;
  constellation?: [number, number][] | null;
  response_db?: number[] | null;
  noise_db?: number[] | null;
  /** Why a signal that was found yields nothing. */
  problem?: string | null;
  files?: ArrivingFile[];
}

export interface ArrivingFile {
  subject_name: string | null;
  number: number | null;
  bytes: number | null;
  bytes_received: number;
  on_air: boolean;
}

export interface SpectrumRow {
  time_s: number;
  low_hz: number;
  high_hz: number;
  level_dbfs: Float32Array;
}

export interface ByteSource {
  readonly size: number;
  /** How many bytes it gave: 0 only at the end. */
  read(offset: number, out: Uint8Array): number | Failure;
}

export interface Files {
  readonly names: string[];
  open(name: string): ByteSource | Failure;
  /** A file of CodedAudio, as interleaved 32-bit floats. */
  audio(name: string): { sample_rate_hz: number; channels: number; samples: ByteSource } | Failure;
}

export interface CodedAudio {
  format: string;
  sample_rate_hz: number | null;
}

/** What the user says of a recording, as typed. What is empty is left to the file. */
export interface Settings {
  format?: string;
  rate?: string;
  center?: string;
  /** "iq", "qi" or "audio" */
  stereo?: string;
}

/** What a file without a header leaves open, with the best guess. */
export interface Question {
  needs_format: boolean;
  needs_rate: boolean;
  format: string;
  sample_rate_hz: number;
  center_hz: number | null;
}

export interface RawFormat {
  name: string;
  description: string;
}

export interface Playback {
  codedAudio(name: string): CodedAudio | null;
  /** Each recording as the names of its parts. */
  list(settings: Settings): string[][] | Failure;
  open(
    index: number,
    spectrumRowsPerSecond: number,
  ): { duration_s: number | null; facts: Detail[] } | (Failure & { question?: Question });
  /** Whether there is more. */
  step(): boolean | Failure;
  stop(): void;
  fraction(): number;
  channels(): ChannelStatus[];
  survey(): string[];
  takeMessages(): Message[];
  takeSpectrum(): SpectrumRow[];
  takeNotes(): string[];
  delete(): void;
}

export interface StreamConfig {
  system: System;
  frequency_hz: number;
  sample_rate_hz: number;
  origin: Origin;
  start_unix_s?: number;
}

export interface Stream {
  open(config: StreamConfig): true | Failure;
  process(iq: Float32Array): void;
  finish(): void;
  takeMessages(): Message[];
  channels(): ChannelStatus[];
  delete(): void;
}

export interface Core {
  Playback: new (files: Files) => Playback;
  Stream: new () => Stream;
  rawFormats(): RawFormat[];
}
