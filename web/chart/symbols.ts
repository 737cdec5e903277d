import type { Point } from "./mercator";
import type { Pen, Tone } from "./pen";

/** As SVG paths about the origin, so that the key beside the chart can show the same. */
export const symbolPaths = {
  warning: "M0-10 10 0 0 10-10 0Z",
  distress:
    "M0-14 3.4-8.3 9.9-9.9 8.3-3.4 14 0 8.3 3.4 9.9 9.9 3.4 8.3 0 14-3.4 8.3-9.9 9.9-8.3 3.4-14 0-8.3-3.4-9.9-9.9-3.4-8.3Z",
  station: "M0-6 5 4H-5Z",
  ship: "M-8 0A8 8 0 1 0 8 0 8 8 0 1 0-8 0M-5.5 0A5.5 5.5 0 1 0 5.5 0 5.5 5.5 0 1 0-5.5 0M-3 0A3 3 0 1 0 3 0 3 3 0 1 0-3 0",
  pin: "M0 0-6-11A7 7 0 1 1 6-11Z",
};

export interface SymbolStyle {
  /** A point without one is a pin. Other shapes have one only if it is given. */
  symbol: keyof typeof symbolPaths;
  hollow?: boolean;
  /** One character, inside the symbol. */
  glyph?: string;
}

const paths = new Map<string, Path2D>();

export function drawSymbol(pen: Pen, { x, y }: Point, style: SymbolStyle, tone: Tone): void {
  const { symbol, hollow, glyph } = style;
  const path = paths.get(symbol) ?? new Path2D(symbolPaths[symbol]);
  paths.set(symbol, path);

  pen.context.save();
  pen.context.translate(x, y);
  pen.stroke(path, "sea", { width: 4, alpha: 0.8 });
  pen.fill(path, hollow ? "sea" : tone);
  if (hollow) pen.stroke(path, tone, { width: 1.5 });
  pen.context.restore();
  if (glyph) pen.text(glyph, x, y + 0.5, hollow ? tone : "sea", { align: 0.5, bold: true });
}
