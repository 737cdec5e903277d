import { failed, type ByteSource, type Failure, type Files } from "../core/types";
import type { Sound } from "./protocol";

// Only Workers have it, so the DOM's types do not.
declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

/** Each read is a round trip to the browser's main process, so small ones are served from a larger window. */
const windowBytes = 1 << 20;

/** Reads one window at a time for all the files, so memory depends on neither their length nor their number. */
class WindowedReader {
  private window?: { file: File; offset: number; bytes: Uint8Array };

  read(file: File, offset: number, out: Uint8Array): number | Failure {
    if (offset >= file.size) return 0;
    let window = this.window;
    if (window?.file !== file || offset < window.offset || offset >= window.offset + window.bytes.length) {
      try {
        const buffer = new FileReaderSync().readAsArrayBuffer(file.slice(offset, offset + windowBytes));
        window = this.window = { file, offset, bytes: new Uint8Array(buffer) };
      } catch {
        return { error: "cannot be read: it is a folder, or it was changed or moved after it was chosen" };
      }
    }
    const bytes = window.bytes.subarray(offset - window.offset, offset - window.offset + out.length);
    out.set(bytes);
    return bytes.length;
  }
}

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
  private readonly reader = new WindowedReader();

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
