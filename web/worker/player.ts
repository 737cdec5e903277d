import { failed, type Core, type Failure, type Playback, type Settings } from "../core/types";
import { ChosenFiles } from "./files";
import { waterfallRows, type Outcome, type Post, type Sound } from "./protocol";

const maxRowsPerSecond = 20;
/** More compressed sound than this is decoded a file at a time, to spare memory. */
const maxCodedBytesTogether = 32 << 20;

/** The page hears from the player at least this often by the clock… */
const reportEveryMs = 150;
/** …and this often in a recording, so that a short broadcast is not over between two reports. */
const reportsPerRecording = 20;

/** Lets commands in. A timer would be slowed in a hidden tab; a message is not. */
function takeBreath(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => {
    port1.close();
  });
}

/** Plays the chosen files through the core, one recording after another. */
export class Player {
  private readonly files: ChosenFiles;
  private readonly playback: Playback;
  private cancelled = false;
  private onSound?: (sound: Sound | Failure) => void;

  constructor(
    core: Core,
    files: File[],
    private readonly post: Post,
  ) {
    this.files = new ChosenFiles(files);
    this.playback = new core.Playback(this.files);
    post({ type: "formats", formats: core.rawFormats() });
  }

  async play(settings: Settings): Promise<void> {
    // The core can tell that sound files continue each other only once they are decoded.
    const coded = [...this.files.byName].filter(([name]) => this.playback.codedAudio(name));
    const together = coded.reduce((bytes, [, file]) => bytes + file.size, 0) <= maxCodedBytesTogether;
    if (together) await this.decodeSounds(this.files.names);

    const playlist = this.playback.list(settings);
    if (failed(playlist)) {
      this.post({ type: "failed", error: playlist.error });
      return;
    }
    for (const [index, parts] of playlist.entries()) {
      if (!together) await this.decodeSounds(parts);
      if (this.cancelled) break;
      const outcome: Outcome = { parts, facts: [], notes: [], survey: [] };
      if (this.open(index, outcome)) await this.run(index, playlist.length, outcome);
      this.post({ type: "outcome", index, outcome });
    }
    this.post({ type: "ended" });
  }

  cancel(): void {
    this.cancelled = true;
    this.onSound?.({ error: "cancelled" });
  }

  receiveSound(sound: Sound | Failure): void {
    this.onSound?.(sound);
  }

  /** Only the page may use the browser's audio decoder. */
  private async decodeSounds(names: string[]): Promise<void> {
    this.files.sounds.clear();
    for (const name of names) {
      const file = this.files.byName.get(name);
      const audio = this.playback.codedAudio(name);
      if (!file || !audio || this.cancelled) continue;
      this.post({ type: "decode-sound", file, audio });
      this.files.sounds.set(name, await new Promise((resolve) => (this.onSound = resolve)));
    }
  }

  private open(index: number, outcome: Outcome): boolean {
    let opened = this.playback.open(index, maxRowsPerSecond);
    const duration_s = failed(opened) ? 0 : (opened.duration_s ?? 0);
    // Only an open recording tells its length, and a long one needs a slower waterfall to fit.
    if (duration_s * maxRowsPerSecond > waterfallRows) opened = this.playback.open(index, waterfallRows / duration_s);
    if (failed(opened)) {
      Object.assign(outcome, opened);
      return false;
    }
    outcome.facts = opened.facts;
    this.post({ type: "opened", expectedRows: Math.min(waterfallRows, duration_s * maxRowsPerSecond) });
    this.post({ type: "outcome", index, outcome });
    return true;
  }

  private async run(index: number, count: number, outcome: Outcome): Promise<void> {
    let messages = 0;
    for (let more: boolean | Failure = true; more === true;) {
      more = this.cancelled ? this.stop() : await this.advance();
      if (failed(more)) outcome.error = more.error;
      messages += this.report();

      const notes = this.playback.takeNotes();
      outcome.notes.push(...notes);
      if (notes.length > 0) this.post({ type: "outcome", index, outcome });
      this.post({ type: "progress", fraction: (index + this.playback.fraction()) / count });
      await takeBreath();
    }
    if (messages === 0 && !outcome.error && !this.cancelled) outcome.survey = this.playback.survey();
  }

  /** Plays until the next report is due. */
  private async advance(): Promise<boolean | Failure> {
    const dueMs = performance.now() + reportEveryMs;
    const dueFraction = this.playback.fraction() + 1 / reportsPerRecording;
    for (;;) {
      await this.files.reader.readAhead();
      const more = this.playback.step();
      if (more !== true || performance.now() >= dueMs || this.playback.fraction() >= dueFraction) return more;
    }
  }

  private stop(): false {
    this.playback.stop();
    return false;
  }

  /** Returns the number of messages. */
  private report(): number {
    const messages = this.playback.takeMessages();
    const channels = this.playback.channels().map((status) => ({ ...status, band: 0 }));
    const rows = this.playback.takeSpectrum().map((row) => ({ ...row, band: 0 }));
    this.post({ type: "reception", messages, channels, rows });
    return messages.length;
  }
}
