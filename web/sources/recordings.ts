import { failed, type CodedAudio, type Origin, type RawFormat, type Settings } from "../core/types";
import { Source } from "../model/source";
import type { Outcome, WorkerEvent } from "../worker/protocol";
import { decodeSound } from "./sound";

/** The files that were opened together. The core sorts them into recordings. */
export class Recordings extends Source {
  readonly origins: Origin[] = ["recording"];
  readonly outcomes: Outcome[] = [];
  formats: RawFormat[] = [];
  fraction = 0;
  cancelled = false;

  constructor(
    readonly files: File[],
    readonly settings: Settings,
    changed: () => void,
  ) {
    super(changed);
    this.send({ type: "play", files, settings });
  }

  get name(): string {
    const name = this.files[0]?.name ?? "";
    return this.files.length > 1 ? `${name} and ${this.files.length - 1} more` : name;
  }

  /** The files that cannot be played until the user says what is in them. */
  get ambiguousFiles(): File[] {
    const names = this.outcomes.flatMap(({ question, parts }) => (question ? parts : []));
    return this.files.filter((file) => names.includes(file.name));
  }

  cancel(): void {
    if (this.over) return;
    this.cancelled = true;
    this.send({ type: "cancel" });
  }

  protected handle(event: WorkerEvent): void {
    switch (event.type) {
      case "formats":
        this.formats = event.formats;
        break;
      case "decode-sound":
        void this.sendSound(event.file, event.audio);
        break;
      case "opened":
        this.expectedRows = event.expectedRows;
        this.waterfalls.clear();
        this.channels = [];
        break;
      case "outcome":
        this.outcomes[event.index] = event.outcome;
        break;
      case "progress":
        this.fraction = event.fraction;
        break;
      case "ended":
        this.end();
        break;
    }
  }

  private async sendSound(file: File, audio: CodedAudio): Promise<void> {
    const sound = await decodeSound(file, audio);
    this.send({ type: "sound", sound }, failed(sound) ? [] : sound.channels.map((channel) => channel.buffer));
  }
}
