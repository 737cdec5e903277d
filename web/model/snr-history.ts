import { viewCache } from "../ui/dom";
import type { WatchedChannel } from "./channel";
import type { Waterfall } from "./waterfall";

export interface SnrPoint {
  time_s: number;
  /** Null while nothing was received. */
  snr_db: number | null;
}

const finestStep_s = 0.1;
const mostPoints = 600;
const longest_s = 4 * 3600;
/** A search may open and close channels without end. */
const mostChannels = 64;

/** A channel's SNR over the last hours. It grows coarser as it grows longer, and keeps the best of each step. */
export class SnrHistory {
  /** Oldest first. */
  points: SnrPoint[] = [];
  private step_s = finestStep_s;

  add(point: SnrPoint): void {
    if (point.time_s < (this.points.at(-1)?.time_s ?? 0)) [this.points, this.step_s] = [[], finestStep_s];
    this.append(point);
    while (point.time_s - (this.points[0]?.time_s ?? Infinity) > longest_s) this.points.shift();
    while (this.points.length > mostPoints) {
      this.step_s *= 2;
      for (const old of this.points.splice(0)) this.append(old);
    }
  }

  private append({ time_s, snr_db }: SnrPoint): void {
    const last = this.points.at(-1);
    if (!last || Math.floor(time_s / this.step_s) > Math.floor(last.time_s / this.step_s)) {
      this.points.push({ time_s, snr_db });
    } else if (snr_db !== null) {
      last.snr_db = Math.max(snr_db, last.snr_db ?? snr_db);
    }
  }
}

/** By the channel's key. They keep their waterfall's time, and go with it when the band is retuned. */
export const snrHistories = viewCache<Waterfall, Map<string, SnrHistory>>(() => new Map());

export function recordSnr(channels: WatchedChannel[], waterfalls: Map<number, Waterfall>): void {
  for (const { key, now } of channels) {
    const waterfall = waterfalls.get(now.band);
    const newest = waterfall?.rows.at(-1);
    if (!waterfall || !newest) continue;
    const histories = snrHistories(waterfall);
    const history = histories.get(key) ?? new SnrHistory();
    history.add({ time_s: newest.time_s, snr_db: now.state === "receiving" ? now.snr_db : null });
    // A map keeps its order, so the first is the one that was reported longest ago.
    histories.delete(key);
    histories.set(key, history);
    const [stalest = key] = histories.keys();
    if (histories.size > mostChannels) histories.delete(stalest);
  }
}
