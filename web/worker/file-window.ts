import type { Failure } from "../core/types";

// Only Workers have it, so the DOM's types do not.
declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

/** Several of the core's steps. */
const aheadBytes = 4 << 20;
/** Each read that waits is a round trip to the browser's main process, so none is smaller than this. */
const leastWaitedBytes = 64 << 10;

interface Stretch {
  file: File;
  offset: number;
  bytes: Uint8Array<ArrayBuffer>;
}

function rest(stretch: Stretch | undefined, file: File, offset: number): Uint8Array | undefined {
  if (stretch?.file !== file || offset < stretch.offset || offset >= stretch.offset + stretch.bytes.length) return;
  return stretch.bytes.subarray(offset - stretch.offset);
}

/**
 * Reads for the core, in memory that depends on neither the files' length nor their number.
 *
 * The core cannot await, and a read that waits makes a new buffer, of which browsers let some 100 MB pile up before
 * they collect them. So between the core's steps, what follows its last read is streamed into one reused buffer.
 */
export class FileWindow {
  private waited?: Stretch;
  private ahead?: Stretch & { stream: ReadableStreamBYOBReader };
  private next?: { file: File; offset: number };
  private canStream = true;

  read(file: File, offset: number, out: Uint8Array): number | Failure {
    if (offset >= file.size) return 0;
    try {
      const known = rest(this.ahead, file, offset) ?? rest(this.waited, file, offset);
      const bytes = (known ?? this.readAndWait(file, offset, out.length)).subarray(0, out.length);
      out.set(bytes);
      this.next = { file, offset: offset + bytes.length };
      return bytes.length;
    } catch {
      return { error: "cannot be read: it is a folder, or it was changed or moved after it was chosen" };
    }
  }

  async readAhead(): Promise<void> {
    if (!this.next || !this.canStream) return;
    const { file, offset } = this.next;
    if ((rest(this.ahead, file, offset)?.length ?? 0) >= Math.min(aheadBytes / 2, file.size - offset)) return;
    try {
      const ahead = this.moveTo(file, offset);
      while (ahead.bytes.length < Math.min(aheadBytes, file.size - offset)) {
        const { length, buffer } = ahead.bytes;
        const { value, done } = await ahead.stream.read(new Uint8Array(buffer, length));
        if (done) throw new Error("The file has shrunk.");
        ahead.bytes = new Uint8Array(value.buffer, 0, length + value.length);
      }
    } catch {
      // The browser has no byte streams, or the file has a fault that read() will report.
      this.ahead = undefined;
      this.canStream = false;
    }
  }

  private readAndWait(file: File, offset: number, length: number): Uint8Array {
    const slice = file.slice(offset, offset + Math.max(length, leastWaitedBytes));
    this.waited = { file, offset, bytes: new Uint8Array(new FileReaderSync().readAsArrayBuffer(slice)) };
    return this.waited.bytes;
  }

  /** Keeps what is there from `offset` on, and the stream too if it follows on from that. */
  private moveTo(file: File, offset: number): Stretch & { stream: ReadableStreamBYOBReader } {
    const old = this.ahead;
    if (old?.file === file && offset >= old.offset && offset <= old.offset + old.bytes.length) {
      const used = offset - old.offset;
      return Object.assign(old, { offset, bytes: old.bytes.copyWithin(0, used).subarray(0, old.bytes.length - used) });
    }
    void old?.stream.cancel().catch(() => undefined);
    const bytes = new Uint8Array(old?.bytes.buffer ?? new ArrayBuffer(aheadBytes), 0, 0);
    return (this.ahead = { file, offset, bytes, stream: file.slice(offset).stream().getReader({ mode: "byob" }) });
  }
}
