import type { SpectrumRow } from "../core/types";
import { waterfallRows } from "../worker/protocol";

/** The newest rows of one band's spectrum. */
export class Waterfall {
  /** Oldest first. */
  readonly rows: SpectrumRow[] = [];
  /** How many were ever added: a display paints only those that it has not seen. */
  added = 0;

  /** `expectedRows` of them fill the picture. */
  constructor(
    readonly first: SpectrumRow,
    readonly expectedRows = waterfallRows,
  ) {}

  /** False once the band is retuned. */
  fits(row: SpectrumRow): boolean {
    const { low_hz, high_hz, level_dbfs } = this.first;
    return row.low_hz === low_hz && row.high_hz === high_hz && row.level_dbfs.length === level_dbfs.length;
  }

  add(row: SpectrumRow): void {
    // After a reconnection, the bridge replays rows that are here already.
    const [oldest, newest] = [this.rows[0], this.rows.at(-1)];
    if (oldest && newest && row.time_s >= oldest.time_s && row.time_s <= newest.time_s) return;
    this.rows.push(row);
    this.added++;
    if (this.rows.length > waterfallRows) this.rows.shift();
  }
}
