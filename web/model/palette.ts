import { recall, remember } from "./preferences";

/** web/style/palette.css has their colours. */
export const palettes = ["day", "dusk", "night"] as const;
export type PaletteName = (typeof palettes)[number];

/** The one last chosen, or else as the system is set. */
export function firstPalette(): PaletteName {
  const bySystem = matchMedia("(prefers-color-scheme: light)").matches ? "day" : "dusk";
  return palettes.find((name) => name === recall("palette")) ?? bySystem;
}

export function keepPalette(name: PaletteName): void {
  remember("palette", name);
}
