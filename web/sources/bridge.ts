import type { Origin } from "../core/types";
import { Source } from "../model/source";
import type { BridgeSource, WorkerEvent } from "../worker/protocol";

/** The bridge that served this page. */
export class Bridge extends Source {
  private sources: BridgeSource[] = [];
  private faults: string[] = [];

  /** A bridge marks the page that it serves, so a static host is never asked for what it lacks. */
  static isPresent(): boolean {
    return document.querySelector('meta[name="navwatch-bridge"]') !== null;
  }

  constructor(changed: () => void) {
    super(changed);
    this.send({ type: "listen", url: new URL("api/v1/stream", document.baseURI).href.replace(/^http/, "ws") });
  }

  get name(): string {
    return this.sources.map((source) => source.name).join(" + ") || "Bridge";
  }

  get origins(): Origin[] {
    return [...new Set(this.sources.map((source) => source.origin))];
  }

  /** Sentences on why the watch is not whole. */
  get troubles(): string[] {
    if (this.failure) return [this.failure];
    const stopped = this.sources.filter(({ state }) => state === "lost" || state === "ended");
    return [...this.faults, ...stopped.map(({ name, state, detail }) => `${name}: ${detail || state}`)];
  }

  protected handle(event: WorkerEvent): void {
    if (event.type !== "bridge") return;
    this.sources = event.sources;
    this.faults = event.faults;
  }
}
