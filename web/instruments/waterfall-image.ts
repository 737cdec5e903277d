import { ImGuiImplWeb, type ImTextureRef } from "@mori2003/jsimgui";

import type { SpectrumRow } from "../core/types";
import type { Waterfall } from "../model/waterfall";
import { viewCache } from "../ui/dom";
import { waterfallRows } from "../worker/protocol";

/** The colours span at least this much, so that bare noise looks dark… */
const minRange_db = 32;
/** …and at most this much, so that digital silence does not wash everything else out. */
const maxRange_db = 65;
const belowNoise_db = 5;
/** A smaller change of level is not worth repainting the past. */
const hysteresis_db = 3;

/** Each column takes the strongest of its bins, so that a narrow signal survives in a wide band. */
export function toColumns(levels: Float32Array, columns: number): Float32Array {
  if (levels.length <= columns) return levels;
  const result = new Float32Array(columns).fill(-Infinity);
  levels.forEach((level, bin) => {
    const column = Math.floor(((bin + 0.5) * columns) / levels.length);
    result[column] = Math.max(result[column] ?? level, level);
  });
  return result;
}

const levelsOf = viewCache(({ level_dbfs }: SpectrumRow) => {
  const sorted = level_dbfs.slice().sort();
  // The lower quartile is noise even where one signal fills half the band.
  return { noise: sorted[sorted.length >> 2] ?? 0, peak: sorted.at(-1) ?? 0 };
});

function fittingRange(rows: SpectrumRow[]): [number, number] {
  const levels = rows.map(levelsOf);
  const noise = Float32Array.from(levels, (level) => level.noise).sort()[levels.length >> 1] ?? 0;
  const peak = Math.max(...levels.map((level) => level.peak));
  const low = Math.max(noise - belowNoise_db, peak - maxRange_db);
  return [low, Math.max(peak, low + minRange_db)];
}

/** A waterfall as a texture, with its newest row at the top. */
export class WaterfallImage {
  readonly reference: ImTextureRef;
  /** The levels, in dBFS, at the two ends of the colours. */
  range: [number, number] = [0, 0];

  private readonly texture: WebGLTexture;
  private pixels = new Uint32Array();
  private painted?: { waterfall: Waterfall; added: number; columns: number; colours: Uint32Array };

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, this.texture);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
    this.reference = ImGuiImplWeb.RegisterTexture(this.texture);
  }

  update(waterfall: Waterfall, maxColumns: number, colours: Uint32Array): void {
    const columns = Math.min(maxColumns, waterfall.first.level_dbfs.length);
    const same =
      this.painted?.waterfall === waterfall && this.painted.columns === columns && this.painted.colours === colours;
    let fresh = Math.min(waterfall.rows.length, waterfall.added - (same ? (this.painted?.added ?? 0) : 0));
    if (fresh === 0) return;

    const [low, high] = fittingRange(waterfall.rows);
    if (!same || Math.max(Math.abs(low - this.range[0]), Math.abs(high - this.range[1])) > hysteresis_db) {
      this.range = [low, high];
      this.pixels = new Uint32Array(columns * waterfallRows).fill(colours[0] ?? 0);
      fresh = waterfall.rows.length;
    }
    this.pixels.copyWithin(fresh * columns, 0);
    for (const [age, row] of waterfall.rows.slice(-fresh).reverse().entries()) {
      this.paintRow(this.pixels.subarray(age * columns), toColumns(row.level_dbfs, columns), colours);
    }
    this.painted = { waterfall, added: waterfall.added, columns, colours };

    const { gl } = this;
    gl.bindTexture(gl.TEXTURE_2D, this.texture);
    gl.texImage2D(
      gl.TEXTURE_2D,
      0,
      gl.RGBA,
      columns,
      waterfallRows,
      0,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      new Uint8Array(this.pixels.buffer),
    );
  }

  private paintRow(out: Uint32Array, levels: Float32Array, colours: Uint32Array): void {
    const [low, high] = this.range;
    levels.forEach((level, column) => {
      const index = Math.floor(((level - low) / (high - low)) * colours.length);
      out[column] = colours[Math.min(colours.length - 1, Math.max(0, index))] ?? 0;
    });
  }
}
