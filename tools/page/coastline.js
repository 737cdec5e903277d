// Packs world-atlas's finest coastline for the page: a quarter of the size of its JSON, and nothing to parse.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/** Seven bits a byte, lowest first, with the sign in the lowest bit. */
function writeNumber(bytes, value) {
  let rest = value < 0 ? -2 * value - 1 : 2 * value;
  for (; rest >= 128; rest >>= 7) bytes.push(128 | (rest & 127));
  bytes.push(rest);
}

/** TopoJSON gives each arc as steps on a grid, and each ring as arcs. A negative number means one backwards. */
function ringsOf({ arcs, objects }) {
  const lines = arcs.map((steps) => {
    let [x, y] = [0, 0];
    return steps.map(([dx, dy]) => [(x += dx), (y += dy)]);
  });
  const lineAt = (index) => (index < 0 ? lines[~index].toReversed() : lines[index]);
  const rings = objects.land.geometries.flatMap((geometry) => geometry.arcs.flat());
  return rings.map((ring) => ring.flatMap((index) => lineAt(index).slice(1)));
}

/** As web/chart/coastline.ts reads it: the grid as four doubles, then each ring's length and steps. */
export function packCoastline() {
  const atlas = JSON.parse(readFileSync(createRequire(import.meta.url).resolve("world-atlas/land-10m.json"), "utf8"));
  const bytes = [];
  for (const ring of ringsOf(atlas)) {
    writeNumber(bytes, ring.length);
    ring.forEach(([x, y], index) => {
      const [lastX, lastY] = ring[index - 1] ?? [0, 0];
      writeNumber(bytes, x - lastX);
      writeNumber(bytes, y - lastY);
    });
  }
  const grid = Buffer.alloc(32);
  [...atlas.transform.scale, ...atlas.transform.translate].forEach((value, at) => grid.writeDoubleLE(value, 8 * at));
  return Buffer.concat([grid, Buffer.from(bytes)]);
}

/** A Vite plug-in: `import url from "navwatch-coastline?url"`. The packed file is kept in `folder`. */
export function coastline(folder) {
  return {
    name: "coastline",
    enforce: "pre",
    resolveId(id) {
      if (id !== "navwatch-coastline?url") return null;
      const file = path.join(folder, "coastline.bin");
      mkdirSync(folder, { recursive: true });
      writeFileSync(file, packCoastline());
      return `${file}?url`;
    },
  };
}
