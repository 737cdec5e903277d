import type { Audio } from "../core/monitor";

/** The core's own rate. At any other, the browser would resample each block apart, and click between them. */
const sampleRate = 24_000;
/** Blocks come unevenly, so the first waits this long. */
const lead_s = 0.3;

/** Plays blocks of sound end to end. It needs no AudioWorklet, which a page from plain HTTP does not have. */
export class Speaker {
  private readonly context = new AudioContext({ sampleRate, latencyHint: "playback" });
  private readonly gain = this.context.createGain();
  private next_s = 0;

  /** Browsers let a page make one only in answer to a click or a key. */
  constructor() {
    this.gain.connect(this.context.destination);
  }

  /** How much waits to be played. */
  get backlog_s(): number {
    return this.next_s - this.context.currentTime;
  }

  /** From 0 to 1, in steps that sound equal. */
  set volume(share: number) {
    this.gain.gain.value = share ** 2;
  }

  play({ samples, sample_rate_hz }: Audio, played?: () => void): void {
    if (samples.length === 0) return;
    const buffer = new AudioBuffer({ length: samples.length, sampleRate: sample_rate_hz });
    buffer.copyToChannel(samples, 0);
    const node = new AudioBufferSourceNode(this.context, { buffer });
    node.onended = played ?? null;
    node.connect(this.gain);
    if (this.backlog_s <= 0) this.next_s = Math.round((this.context.currentTime + lead_s) * sampleRate) / sampleRate;
    node.start(this.next_s);
    this.next_s += buffer.duration;
  }

  close(): void {
    void this.context.close();
  }
}
