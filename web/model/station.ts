import type { Message, Settings } from "../core/types";
import { Bridge } from "../sources/bridge";
import { Recordings } from "../sources/recordings";
import type { Source } from "./source";

/** The messages of this many openings stay in the list. */
const maxOpenings = 8;

/** All that the display shows. Views read it and call its methods, and it tells them of every change. */
export class Station {
  readonly bridge?: Bridge;
  /** The source that the instruments show and the reader follows. */
  front?: Source;
  /** A message that the user chose, which no new one displaces. */
  chosen?: Message;
  /** Newest first. */
  private openings: Recordings[] = [];
  private readonly listeners: (() => void)[] = [];

  constructor() {
    if (Bridge.isPresent()) this.front = this.bridge = new Bridge(this.changed);
  }

  get recordings(): Recordings | undefined {
    return this.openings[0];
  }

  /** The one in front first. */
  get sources(): Source[] {
    return [...new Set([this.front, this.bridge, ...this.openings])].filter((source) => source !== undefined);
  }

  get reading(): Message | undefined {
    return this.chosen ?? this.front?.inbox.messages.at(-1);
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
    listener();
  }

  open(files: File[], settings: Settings = {}): void {
    if (files.length === 0) return;
    this.recordings?.cancel();
    const opening = new Recordings(files, settings, this.changed);
    // Files that are read again give their messages again.
    const worthKeeping = (old: Recordings) =>
      !old.files.every((file) => files.includes(file)) && (!old.over || old.inbox.total > 0);
    this.openings = [opening, ...this.openings.filter(worthKeeping)].slice(0, maxOpenings);
    this.bringToFront(opening);
  }

  bringToFront(source: Source): void {
    this.front = source;
    this.choose(undefined);
  }

  choose(message: Message | undefined): void {
    this.chosen = message;
    this.changed();
  }

  private readonly changed = (): void => {
    for (const listener of this.listeners) listener();
  };
}
