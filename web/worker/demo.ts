import type { Core, Demo } from "../core/types";
import type { SourceStatus } from "../model/watch";
import { LiveBand } from "./live-band";
import { reportEveryMs, type Channel, type Post, type WorkerEvent } from "./protocol";

/** The demo begins this far in the past, so that there is something to read at once. It is also the most it makes up. */
const headStart_s = 12;
const block_s = reportEveryMs / 1000;

/** Simulates the demo's bands in real time, and decodes them as it would a radio's. */
export class DemoBands {
  private readonly demo: Demo;
  private readonly bands: { receiver: LiveBand; blockLength: number }[];
  private readonly channels: Channel[][] = [];
  private until_s = 0;

  constructor(
    core: Core,
    private readonly post: Post,
  ) {
    this.demo = new core.Demo();
    const bands = this.demo.bands();
    this.bands = bands.map((band, id) => ({
      receiver: new LiveBand(core, { ...band, format: "cf32", origin: "simulated" }, this.pass.bind(this, id)),
      blockLength: Math.round(band.sample_rate_hz * block_s),
    }));
    const detail = "Simulated signals: nothing here is on the air.";
    const sources = bands.map(({ name, sample_rate_hz }, id): SourceStatus => {
      return { id, name, origin: "simulated", state: "running", detail, sample_rate_hz, lost_samples: 0, radio: null };
    });
    post({ type: "watch", watch: { sources, faults: [] } });
  }

  run(): void {
    const now_s = Date.now() / 1000;
    this.until_s = Math.min(now_s, Math.max(this.until_s, now_s - headStart_s));
    while (this.until_s + block_s <= now_s) {
      this.until_s += block_s;
      for (const [id, { receiver, blockLength }] of this.bands.entries()) {
        receiver.receive({ samples: this.demo.read(id, blockLength), arrived_s: this.until_s });
      }
    }
    setTimeout(this.run.bind(this), reportEveryMs);
  }

  /** Each LiveBand takes itself for the only one. */
  private pass(band: number, event: WorkerEvent): void {
    if (event.type !== "reception") return;
    this.channels[band] = event.channels.map((channel) => ({ ...channel, band }));
    this.post({ ...event, channels: this.channels.flat(), rows: event.rows.map((row) => ({ ...row, band })) });
  }
}
