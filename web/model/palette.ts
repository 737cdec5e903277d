import { recall, remember } from "./preferences";

/** web/style/palette.css has their colours. */
export const palettes = ["day", "dusk", "night"] as const;
export type PaletteName = (typeof palettes)[number];

function apply(name: PaletteName): PaletteName {
  return (document.documentElement.dataset.palette = name);
}

/** Puts on the one last chosen, or else that which the system is set to. */
export function firstPalette(): PaletteName {
  const bySystem = matchMedia("(prefers-color-scheme: light)").matches ? "day" : "dusk";
  return apply(palettes.find((name) => name === recall("palette")) ?? bySystem);
}

export function keepPalette(name: PaletteName): void {
  remember("palette", apply(name));
}
