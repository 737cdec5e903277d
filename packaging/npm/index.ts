// Navwatch's receiver for Node and browsers. A failure is thrown as an Error whose message names the cause.

import loadModule from "./navwatch.js";
import type { Container } from "./transmit.js";
import type * as core from "./types.js";

export type { ChannelRequest, ChannelStatus, Geometry, Origin, System } from "./types.js";

/** The object that `navwatch decode --json` prints, with the message in words, and a NAVDAT file's bytes. */
export type Message = core.Message["report"] &
  Pick<core.Message, "words" | "data"> & { text?: string | null } & Record<string, unknown>;

/** Those that begin with c are I/Q; the others are audio. */
export type SampleFormat = "cu8" | "cs8" | "cs16" | "cf32" | "s16" | "f32";

type Bytes = ArrayBuffer | ArrayBufferView;

export interface DecodeOptions {
  /** A recorder's file name may give the format, the rate and the centre. */
  name?: string;
  format?: SampleFormat;
  sample_rate_hz?: number;
  center_hz?: number;
}

export interface ReceiverOptions {
  format: SampleFormat;
  sample_rate_hz: number;
  /** The radio frequency at 0 Hz. Without it, frequencies are offsets. */
  center_hz?: number;
  /** Without them, the maritime channels are watched and the rest of the band is searched. */
  channels?: core.ChannelRequest[];
  /** "live" unless given. */
  origin?: core.Origin;
  /** The time of the first sample: now, unless given. */
  start?: Date;
}

export interface Receiver {
  /** Takes a block of any length, and returns the messages that it completed. */
  push(samples: Bytes): Message[];
  channels(): core.ChannelStatus[];
  /** Returns what was still on its way, and frees the receiver. */
  finish(): Message[];
}

/** The fields of `navwatch transmit`, with underscores: `{ system: "navtex", snr: 5, id: "EA01" }`. */
export interface TransmitOptions extends Record<string, string | number | undefined> {
  system?: core.System;
  container?: Container;
  /** The file's name, which profile jtt sends. */
  name?: string;
}

let loading: ReturnType<typeof loadModule> | undefined;

async function loadOnce(): ReturnType<typeof loadModule> {
  const url = new URL("./navwatch.wasm", import.meta.url);
  if (url.protocol !== "file:") return loadModule();
  // In a variable, so that a bundler for browsers does not look for it.
  const files = "node:fs/promises";
  const { readFile } = (await import(/* @vite-ignore */ /* webpackIgnore: true */ files)) as {
    readFile: (file: URL) => Promise<Uint8Array>;
  };
  return loadModule({ wasmBinary: await readFile(url) });
}

const load = () => (loading ??= loadOnce());

function orThrow<Result>(result: Result): Exclude<Result, core.Failure> {
  if (typeof result !== "object" || result === null || !("error" in result))
    return result as Exclude<Result, core.Failure>;
  throw new Error(`${"field" in result ? `${String(result.field)}: ` : ""}${String(result.error)}`);
}

function bytesOf(bytes: Bytes): Uint8Array {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (bytes instanceof ArrayBuffer) return new Uint8Array(bytes);
  throw new TypeError("expected bytes: an ArrayBuffer, a Buffer or a typed array");
}

function joined(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

const flattened = (messages: core.Message[]): Message[] =>
  messages.map(({ report, ...rest }) => ({ ...report, ...rest }));

function oneFile(name: string, bytes: Uint8Array): core.Files {
  const read = (offset: number, out: Uint8Array) => {
    const part = bytes.subarray(offset, offset + out.length);
    out.set(part);
    return part.length;
  };
  return {
    names: [name],
    open: () => ({ size: bytes.length, read }),
    audio: () => ({ error: "compressed sound is not read here: decode it, and push its samples to a receiver" }),
  };
}

/** The messages in a WAV file, a SigMF archive, a .sdriq file or raw samples. It holds the thread until it is done. */
export async function decode(recording: Bytes, options: DecodeOptions = {}): Promise<Message[]> {
  const files = oneFile(options.name ?? "recording", bytesOf(recording));
  const playback = new (await load()).Playback(files);
  try {
    const { format, sample_rate_hz, center_hz } = options;
    orThrow(playback.list({ format, rate: sample_rate_hz?.toString(), center: center_hz?.toString() }));
    orThrow(playback.open(0, 0));
    while (orThrow(playback.step())) continue;
    return flattened(playback.takeMessages());
  } finally {
    playback.delete();
  }
}

/** A receiver for samples as they come. */
export async function openReceiver(options: ReceiverOptions): Promise<Receiver> {
  const { format, sample_rate_hz, center_hz, channels = [], origin = "live", start = new Date() } = options;
  const module = await load();
  if (!module.rawFormats().some(({ name }) => name === format)) throw new Error(`format: "${format}" is not known`);
  if (!Number.isFinite(sample_rate_hz)) throw new Error("sample_rate_hz: a number is needed");
  const frameBytes = (format.startsWith("c") ? 2 : 1) * (Number(format.replace(/\D/g, "")) / 8);

  const stream = new module.Stream();
  const opened = stream.open({
    format: format as core.StreamConfig["format"],
    sample_rate_hz,
    center_hz,
    channels,
    origin,
  });
  if (opened !== true) stream.delete();
  orThrow(opened);

  let frames = 0;
  let leftOver = new Uint8Array();
  let finished = false;
  const running = () => {
    if (finished) throw new Error("the receiver has finished");
    return stream;
  };
  return {
    push(samples) {
      const bytes = leftOver.length > 0 ? joined([leftOver, bytesOf(samples)]) : bytesOf(samples);
      const whole = bytes.length - (bytes.length % frameBytes);
      running().process(bytes.subarray(0, whole), start.getTime() / 1000 + frames / sample_rate_hz);
      leftOver = bytes.slice(whole);
      frames += whole / frameBytes;
      return flattened(stream.takeMessages());
    },
    channels: () => running().channels(),
    finish() {
      running().finish();
      finished = true;
      const last = flattened(stream.takeMessages());
      stream.delete();
      return last;
    },
  };
}

/** A simulated signal of a text or a file: a WAV file of I/Q, unless the options say otherwise. */
export async function transmit(
  content: string | Bytes,
  options: TransmitOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const { container = "wav", name = "", ...given } = options;
  const fields = Object.entries(given).flatMap(([field, value]) =>
    value === undefined ? [] : [[field, String(value)] as const],
  );
  const signal = new (await load()).Transmission();
  try {
    orThrow(
      signal.open(
        Object.fromEntries(fields),
        typeof content === "string" ? content : bytesOf(content),
        name,
        container,
      ),
    );
    const parts = [signal.header()];
    for (let second = signal.nextSecond(); second; second = signal.nextSecond()) parts.push(second);
    return joined([...parts, signal.trailer()]);
  } finally {
    signal.delete();
  }
}
