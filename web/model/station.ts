import type { Message, Settings } from "../core/types";
import { Bridge } from "../sources/bridge";
import type { LocalRadio } from "../sources/local-radio";
import { Recordings } from "../sources/recordings";
import type { LiveSource } from "./live-source";
import { firstPalette, keepPalette, type PaletteName } from "./palette";
import type { CoastStation, OwnShip, Plotted } from "./plot";
import type { Source } from "./source";

/** The messages of this many openings stay in the list, and those of as many radios. */
const maxOpenings = 8;

/** All that the display shows. Views read it and call its methods, and it tells them of every change. */
export class Station {
  readonly bridge?: Bridge;
  /** The source that the instruments show and the reader follows. */
  front?: Source;
  /** A message that the user chose, which no new one displaces. */
  chosen?: Message;
  /** The id of the view that is shown. */
  view = location.hash.slice(1);
  /** Its colours are in the style sheet's variables by the time that listeners hear of it. */
  palette = firstPalette();
  readonly ship: OwnShip = { stale: false };
  /** The same array until it changes. */
  readonly coastStations: CoastStation[] = [];
  private plot = { state: "", items: [] as Plotted[], messages: new Map<string, Message>() };
  /** Newest first. */
  private radios: LocalRadio[] = [];
  private openings: Recordings[] = [];
  private readonly listeners: (() => void)[] = [];

  constructor() {
    document.documentElement.dataset.palette = this.palette;
    if (Bridge.isPresent()) this.front = this.bridge = new Bridge(this.changed);
  }

  get recordings(): Recordings | undefined {
    return this.openings[0];
  }

  /** Those that keep a watch now, or should. */
  get liveSources(): LiveSource[] {
    const radios = this.radios.filter((radio) => !radio.over || radio.failure !== undefined || radio === this.front);
    return [this.bridge, ...radios].filter((source) => source !== undefined);
  }

  /** The one in front first. */
  get sources(): Source[] {
    return [...new Set([this.front, this.bridge, ...this.radios, ...this.openings])].filter(
      (source) => source !== undefined,
    );
  }

  get reading(): Message | undefined {
    if (!this.chosen) return this.front?.inbox.messages.at(-1);
    return this.bridge?.inbox.bestCopy(this.chosen) ?? this.chosen;
  }

  /** The messages that have a place. The same array until it changes. */
  get plotted(): Plotted[] {
    const state = this.sources.map(({ name, inbox }) => `${name} ${inbox.revision}`).join();
    if (state === this.plot.state) return this.plot.items;
    const all = this.sources.flatMap(({ inbox }) => inbox.messages);
    const messages = new Map(all.map((message, index) => [String(index), message]));
    const items = [...messages].flatMap(([key, { report, words }]): Plotted | [] => {
      const { origin, geometry } = report;
      return geometry ? { key, title: words.title, priority: "safety", origin, outOfDate: false, geometry } : [];
    });
    this.plot = { state, items, messages };
    return items;
  }

  /** Of the message that the user chose. */
  get chosenKey(): string | undefined {
    return this.plotted.find(({ key }) => this.plot.messages.get(key) === this.chosen)?.key;
  }

  /** It stays in the view that it is in: `show("messages")` goes to the reader. */
  chooseByKey(key: string | undefined): void {
    this.choose(key === undefined ? undefined : this.plot.messages.get(key));
  }

  show(viewId: string): void {
    this.view = viewId;
    this.changed();
  }

  setPalette(name: PaletteName): void {
    document.documentElement.dataset.palette = this.palette = name;
    keepPalette(name);
    this.changed();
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
    // A new file may have a question or an error to show.
    this.view = "messages";
    this.bringToFront(opening);
  }

  /** It takes the place of the last one of its kind, which must first let its device go. */
  async addRadio(make: (changed: () => void) => LocalRadio): Promise<void> {
    const radio = make(this.changed);
    await Promise.all(this.radios.filter((old) => old.constructor === radio.constructor).map((old) => old.stop()));
    const running = this.radios.filter((old) => !old.over);
    const worthKeeping = this.radios.filter((old) => old.over && old.inbox.total > 0);
    this.radios = [radio, ...running, ...worthKeeping].slice(0, maxOpenings);
    radio.start();
    this.bringToFront(radio);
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
