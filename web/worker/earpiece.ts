import type { Monitored, StreamMonitor } from "../core/monitor";
import { failed, type Core, type StreamConfig } from "../core/types";
import type { Hearing } from "./protocol";

/** A stream that has offered nothing for this long is over, and the next that carries the channel takes its place. */
const silenceMs = 1000;

function carries({ center_hz = 0, sample_rate_hz, channels }: StreamConfig, channel: Monitored): boolean {
  if (channels.length === 0) return Math.abs(channel.frequency_hz - center_hz) < sample_rate_hz / 2;
  return channels.some(
    ({ system, frequency_hz }) => system === channel.system && frequency_hz === channel.frequency_hz,
  );
}

/** Every live stream of a Worker offers its samples here. Those of the channel that the user listens to become sound. */
class Earpiece {
  private wish?: Hearing;
  private tapped?: { stream: StreamConfig; monitor: StreamMonitor; lastMs: number };

  listen(wish: Hearing | undefined): void {
    this.wish?.port.close();
    this.wish = wish;
    this.release();
  }

  offer(core: Core, stream: StreamConfig, block: Float32Array | Uint8Array): void {
    if (!this.wish || !carries(stream, this.wish.channel)) return;
    if (this.tapped && this.tapped.stream !== stream && performance.now() - this.tapped.lastMs > silenceMs)
      this.release();
    this.tapped ??= this.tap(core, stream, this.wish.channel);
    if (this.tapped?.stream !== stream) return;
    this.tapped.lastMs = performance.now();
    const audio = this.tapped.monitor.process(block);
    this.wish.port.postMessage(audio, [audio.samples.buffer]);
  }

  private tap(core: Core, stream: StreamConfig, channel: Monitored): typeof this.tapped {
    const monitor = new core.StreamMonitor();
    if (!failed(monitor.open(stream, channel))) return { stream, monitor, lastMs: 0 };
    monitor.delete();
    return undefined;
  }

  private release(): void {
    this.tapped?.monitor.delete();
    this.tapped = undefined;
  }
}

export const earpiece = new Earpiece();
