// Runs on the browser's audio thread, and hands the input to the page a block at a time.

import type { Block } from "../worker/protocol";

// Only an AudioWorklet has these, so the DOM's types do not.
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;

const blockSamples = 4096;

class SoundTap extends AudioWorkletProcessor {
  private readonly samples = new Float32Array(blockSamples);
  private filled = 0;

  process(inputs: Float32Array[][]): boolean {
    for (const sample of inputs[0]?.[0] ?? []) {
      this.samples[this.filled++] = sample;
      if (this.filled < blockSamples) continue;
      this.port.postMessage({ samples: this.samples, arrived_s: Date.now() / 1000 } satisfies Block);
      this.filled = 0;
    }
    return true;
  }
}

registerProcessor("sound-tap", SoundTap);
