import { failed, type ByteSource, type Failure, type Files } from "../core/types";
import { FileWindow } from "./file-window";
import type { Sound } from "./protocol";

/** Interleaves on demand, which saves a second copy of the whole sound. */
function interleaved({ channels }: Sound): ByteSource {
  const frameBytes = channels.length * Float32Array.BYTES_PER_ELEMENT;
  const frames = channels[0]?.length ?? 0;
  return {
    size: frames * frameBytes,
    read(offset, out) {
      const first = Math.floor(offset / frameBytes);
      const end = Math.min(frames, Math.ceil((offset + out.length) / frameBytes));
      if (first >= end) return 0;
      const values = new Float32Array((end - first) * channels.length);
      channels.forEach((channel, index) => {
        channel.subarray(first, end).forEach((value, frame) => (values[frame * channels.length + index] = value));
      });
      const bytes = new Uint8Array(values.buffer, offset - first * frameBytes).subarray(0, out.length);
      out.set(bytes);
      return bytes.length;
    },
  };
}

/** The files that the user chose, as the core reads them. */
export class ChosenFiles implements Files {
  /** What the page has decoded of MP3 and the like. The core cannot wait for it, so it is put here beforehand. */
  readonly sounds = new Map<string, Sound | Failure>();
  readonly byName = new Map<string, File>();
  readonly reader = new FileWindow();

  constructor(files: File[]) {
    for (const file of files) {
      // Files from two folders may share a name, and the browser does not tell the folders.
      let name = file.name;
      for (let copy = 2; this.byName.has(name); copy++) name = `${copy}/${file.name}`;
      this.byName.set(name, file);
    }
  }

  get names(): string[] {
    return [...this.byName.keys()];
  }

  open(name: string): ByteSource | Failure {
    const file = this.byName.get(name);
    if (!file) return { error: "is not among the files chosen" };
    return { size: file.size, read: (offset, out) => this.reader.read(file, offset, out) };
  }

  audio(name: string): ReturnType<Files["audio"]> {
    const sound = this.sounds.get(name) ?? { error: "has not been decoded" };
    if (failed(sound)) return sound;
    return { sample_rate_hz: sound.sample_rate_hz, channels: sound.channels.length, samples: interleaved(sound) };
  }
}
