import { roundStep } from "../instruments/scale";
import { project, unproject, type Position } from "./mercator";
import type { Pen } from "./pen";
import type { Viewport } from "./viewport";

const steps_min = [1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 900, 1800, 3600];
const spacing = 96;
const longestScale = 130;

const axes = { latitude: { digits: 2, signs: "NS" }, longitude: { digits: 3, signs: "EW" } };

/** "49°N", "005°30′W", or with decimals "005°30.0′W". */
export function angleInWords(degrees: number, axis: keyof typeof axes, decimals = 0): string {
  const { digits, signs } = axes[axis];
  const minutes = Number((Math.abs(degrees) * 60).toFixed(decimals));
  const whole = String(Math.floor(minutes / 60)).padStart(digits, "0");
  const rest = (minutes % 60).toFixed(decimals).padStart(decimals > 0 ? decimals + 3 : 2, "0");
  const sign = minutes % (180 * 60) === 0 ? "" : signs.charAt(degrees < 0 ? 1 : 0);
  return rest === "00" ? `${whole}°${sign}` : `${whole}°${rest}′${sign}`;
}

export function positionInWords({ latitude_deg, longitude_deg }: Position): string {
  return `${angleInWords(latitude_deg, "latitude", 1)} ${angleInWords(longitude_deg, "longitude", 1)}`;
}

/** Round angles between two, in degrees, at least `spacing` pixels apart. */
function linesBetween(from: number, to: number, pixelsPerDegree: number): number[] {
  const step = (steps_min.find((minutes) => (minutes / 60) * pixelsPerDegree >= spacing) ?? 5400) / 60;
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
}

/** Meridians, named along the top, and parallels, named down the left. */
export function drawGraticule(pen: Pen, viewport: Viewport): void {
  const { width, height } = pen.size;
  const { left, top, right, bottom } = viewport.bounds;
  for (const longitude of linesBetween(left * 360, right * 360, viewport.scale / 360)) {
    const { x } = viewport.toScreen({ x: longitude / 360, y: 0 });
    const words = angleInWords(unproject({ x: longitude / 360, y: 0 }).longitude_deg, "longitude");
    pen.box(x, 0, 1, height, "muted", 0.18);
    if (x + 4 + pen.measure(words) < width) pen.text(words, x + 4, 11, "muted", { halo: "sea" });
  }
  const [south = 0, north = 0] = [bottom, top].map((y) => unproject({ x: 0, y }).latitude_deg);
  for (const latitude_deg of linesBetween(south, north, viewport.pixelsPerMile * 60 * 1.3)) {
    const { y } = viewport.toScreen(project({ latitude_deg, longitude_deg: 0 }));
    pen.box(0, y, width, 1, "muted", 0.18);
    if (y > 36 && y < height - 44) pen.text(angleInWords(latitude_deg, "latitude"), 6, y - 7, "muted", { halo: "sea" });
  }
}

/** A bar of nautical miles at the bottom left. Where the scale varies across the chart, it says where it holds. */
export function drawScaleBar(pen: Pen, viewport: Viewport): void {
  const miles = roundStep(longestScale / 2.5 / viewport.pixelsPerMile);
  const [x, y, length] = [10, pen.size.height - 12, Math.round(miles * viewport.pixelsPerMile)];
  pen.box(x, y, length, 2, "text");
  for (const end of [x, x + length - 1]) pen.box(end, y - 4, 1, 6, "text");

  const latitude = Math.round(unproject(viewport.centre).latitude_deg);
  const where = miles >= 50 ? ` at ${angleInWords(latitude, "latitude")}` : "";
  pen.text(`${miles} NM${where}`, x + 4, y - 10, "text", { halo: "sea" });
}
