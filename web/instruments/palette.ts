import type { ChannelStatus } from "../core/types";

const names = ["ground", "panel", "raised", "line", "text", "muted", "accent", "good", "caution"] as const;

/** Colours as Dear ImGui and WebGL take them: red in the lowest byte, alpha in the highest. */
export type Palette = Record<(typeof names)[number], number> & { waterfall: Uint32Array };

function channels(hex: string): number[] {
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
}

function pack([red = 0, green = 0, blue = 0]: number[]): number {
  return (0xff000000 | (blue << 16) | (green << 8) | red) >>> 0;
}

function gradient(stops: number[][]): Uint32Array {
  return Uint32Array.from({ length: 256 }, (_, index) => {
    const position = (index / 256) * (stops.length - 1);
    const [from = [], to = []] = stops.slice(Math.floor(position));
    return pack(from.map((value, channel) => value + ((to[channel] ?? 0) - value) * (position % 1)));
  });
}

export function withAlpha(colour: number, alpha: number): number {
  return ((colour & 0xffffff) | (Math.round(alpha * 255) << 24)) >>> 0;
}

export function toneOf(state: ChannelStatus["state"], { muted, caution, good }: Palette): number {
  return { no_signal: muted, searching: caution, receiving: good }[state];
}

/** From the style sheet, so that the instruments and the HTML cannot drift apart. */
function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const read = (name: string) => style.getPropertyValue(`--${name}`).trim();
  const colours = Object.fromEntries(names.map((name) => [name, pack(channels(read(name)))]));
  return { ...colours, waterfall: gradient(read("waterfall").split(/\s+/).map(channels)) } as Palette;
}

const known = new Map<string | undefined, Palette>();

/** The same object until the user chooses another palette. */
export function currentPalette(): Palette {
  const name = document.documentElement.dataset.palette;
  const palette = known.get(name) ?? readPalette();
  known.set(name, palette);
  return palette;
}
