// wasm/monitor.cpp: the sound of one channel.

import type { ChannelStatus, Failure, Files, Settings, StreamConfig } from "./types";

export type Monitored = Pick<ChannelStatus, "system" | "frequency_hz" | "bandwidth_hz">;

export interface Audio {
  sample_rate_hz: number;
  samples: Float32Array<ArrayBuffer>;
}

export interface StreamMonitor {
  open(config: StreamConfig, channel: Monitored): true | Failure;
  process(block: Float32Array | Uint8Array): Audio;
  delete(): void;
}

export interface RecordingMonitor {
  open(parts: string[], settings: Settings, channel: Monitored): true | Failure;
  /** Null at the end. */
  read(): Audio | null | Failure;
}

export interface MonitorCore {
  StreamMonitor: new () => StreamMonitor;
  RecordingMonitor: new (files: Files) => RecordingMonitor;
}
