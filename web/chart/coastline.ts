import { outlineOf, type Outline } from "./mercator";
import type { Pen } from "./pen";
import type { Viewport } from "./viewport";

const gridBytes = 32;

/** The rings of the land and of its lakes, from the file that tools/page/coastline.js packs. */
export function readCoastline(bytes: Uint8Array): Outline[] {
  const grid = new DataView(bytes.buffer, bytes.byteOffset, gridBytes);
  const [stepX = 0, stepY = 0, west = 0, south = 0] = [0, 8, 16, 24].map((at) => grid.getFloat64(at, true));
  let at = gridBytes;
  const readNumber = () => {
    let value = 0;
    for (let shift = 0, byte = 128; byte >= 128; shift += 7) value |= ((byte = bytes[at++] ?? 0) & 127) << shift;
    return value & 1 ? -(value + 1) / 2 : value / 2;
  };

  const rings = [];
  while (at < bytes.length) {
    let [x, y] = [0, 0];
    const corners = Array.from({ length: readNumber() }, () => ({
      longitude_deg: west + stepX * (x += readNumber()),
      latitude_deg: south + stepY * (y += readNumber()),
    }));
    rings.push(outlineOf(corners, true));
  }
  return rings;
}

export function drawCoastline(pen: Pen, viewport: Viewport, rings: Outline[]): void {
  const land = new Path2D();
  for (const ring of rings) {
    if ((ring.right - ring.left + ring.bottom - ring.top) * viewport.scale < 1.5) continue;
    for (const copy of viewport.copiesOf(ring, 2)) viewport.trace(land, ring, copy);
  }
  pen.fill(land, "land");
  // A line of one device pixel is far quicker to draw than any that is wider.
  pen.stroke(land, "coast", { width: 1 / devicePixelRatio });
}
