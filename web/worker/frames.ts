// The bridge's frames, as docs/bridge.md lays them out.

import type { StreamConfig } from "../core/types";
import type { BandRow, BridgeSource } from "./protocol";

export const protocolVersion = 1;

export type StreamInfo = StreamConfig & { id: number; source: number };

export interface StatusFrame {
  kind: "status";
  protocol: number;
  sources: BridgeSource[];
  streams: StreamInfo[];
}

export interface IqFrame {
  kind: "iq";
  stream: number;
  firstSample: number;
  unix_s: number;
  /** I and Q in turn. */
  iq: Float32Array;
}

export type Frame = StatusFrame | IqFrame | { kind: "spectrum"; row: BandRow };

const iqLayout = { kind: 1, headerBytes: 24, sampleBytes: 3 };
const spectrumLayout = { kind: 2, headerBytes: 32, stepDb: 0.625 };

function readIq(view: DataView): IqFrame | undefined {
  const scale = view.getFloat32(4, true);
  const unix_s = view.getFloat64(16, true);
  // The core takes only finite samples.
  if (!Number.isFinite(Math.fround(scale * 2048)) || !Number.isFinite(unix_s)) return undefined;

  const iq = new Float32Array(2 * Math.floor((view.byteLength - iqLayout.headerBytes) / iqLayout.sampleBytes));
  for (let index = 0, at = iqLayout.headerBytes; index < iq.length; index += 2, at += iqLayout.sampleBytes) {
    iq[index] = ((view.getUint16(at, true) << 20) >> 20) * scale;
    iq[index + 1] = (view.getInt16(at + 1, true) >> 4) * scale;
  }
  return { kind: "iq", stream: view.getUint16(2, true), firstSample: Number(view.getBigUint64(8, true)), unix_s, iq };
}

function readSpectrum(view: DataView): Frame | undefined {
  const bins = new Uint8Array(view.buffer, spectrumLayout.headerBytes);
  const row = {
    band: view.getUint16(2, true),
    low_hz: view.getFloat64(8, true),
    high_hz: view.getFloat64(16, true),
    time_s: view.getFloat64(24, true),
    level_dbfs: Float32Array.from(bins, (value) => (value - 255) * spectrumLayout.stepDb),
  };
  const sound = row.high_hz > row.low_hz && Number.isFinite(row.high_hz - row.low_hz + row.time_s);
  return sound ? { kind: "spectrum", row } : undefined;
}

function readStatus(text: string): StatusFrame | undefined {
  try {
    const { type, protocol, sources = [], streams = [] } = JSON.parse(text) as Partial<StatusFrame & { type: string }>;
    if (type !== "status" || !Array.isArray(sources) || !Array.isArray(streams)) return undefined;
    return { kind: "status", protocol: protocol ?? 0, sources, streams };
  } catch {
    return undefined;
  }
}

/** Undefined for a frame that is damaged, or of a kind that a later bridge added. */
export function readFrame(data: string | ArrayBuffer): Frame | undefined {
  if (typeof data === "string") return readStatus(data);
  const view = new DataView(data);
  const holds = (layout: { kind: number; headerBytes: number }) =>
    view.byteLength > layout.headerBytes && view.getUint8(0) === layout.kind;
  if (holds(iqLayout)) return readIq(view);
  if (holds(spectrumLayout)) return readSpectrum(view);
  return undefined;
}
