import type { Geometry } from "../core/types";
import type { Shape } from "./marks";
import type { Position } from "./mercator";

type Path = Position[];

function positionOf([longitude_deg = NaN, latitude_deg = NaN]: number[]): Position {
  return { latitude_deg, longitude_deg };
}

const pathOf = (coordinates: number[][] = []) => coordinates.map(positionOf);
const onSeam = (position?: Position) => Math.abs(position?.longitude_deg ?? 0) === 180;
const meet = (a?: Position, b?: Position) => onSeam(a) && onSeam(b) && a?.latitude_deg === b?.latitude_deg;

/** GeoJSON's edges are straight in latitude and longitude, so a long one is a curve on the chart. */
function inShortSteps(path: Path): Path {
  return path.flatMap((to, index) => {
    const from = path[index - 1] ?? to;
    const [north, east] = [to.latitude_deg - from.latitude_deg, to.longitude_deg - from.longitude_deg];
    const steps = Math.abs(north) <= 180 && Math.abs(east) <= 180 ? Math.ceil(Math.abs(north) * 2) : 0;
    const between = Array.from({ length: Math.max(0, steps - 1) }, (_, step) => ({
      latitude_deg: from.latitude_deg + (north * (step + 1)) / steps,
      longitude_deg: from.longitude_deg + (east * (step + 1)) / steps,
    }));
    return [...between, to];
  });
}

/** GeoJSON cuts a shape at 180°. This joins each piece to the one that goes on from it. */
function joined(pieces: Path[]): Path[] {
  const [paths, rest] = [[] as Path[], [...pieces]];
  for (let path = rest.shift(); path; path = rest.shift()) {
    const end = path.at(-1);
    const next = rest.findIndex(([start]) => meet(end, start));
    if (next < 0) paths.push(path);
    else rest.unshift([...path, ...rest.splice(next, 1).flat()]);
  }
  return paths;
}

/** What is left of a ring without its edges along 180°. */
function awayFromSeam(ring: Path): Path[] {
  const start = ring.findIndex(onSeam);
  const pieces: Path[] = [];
  for (const corner of [...ring.slice(start), ...ring.slice(0, start + 1)]) {
    pieces.at(-1)?.push(corner);
    if (onSeam(corner)) pieces.push([corner]);
  }
  return pieces.filter((piece) => !piece.every(onSeam));
}

/** An area that was cut is made whole, or the cut would be drawn as its edge. No message gives one with a hole. */
function areas(polygons: number[][][][]): Shape[] {
  const rings = polygons.map(([ring]) => pathOf(ring));
  const whole = rings.every((ring) => ring.some(onSeam)) ? joined(rings.flatMap(awayFromSeam)) : [];
  const closes = whole.length > 0 && whole.every((ring) => meet(ring[0], ring.at(-1)));
  return (closes ? whole : rings).map((ring) => ({ kind: "area", points: inShortSteps(ring) }));
}

function lines(pieces: number[][][]): Shape[] {
  return joined(pieces.map(pathOf)).map((path) => ({ kind: "line", points: inShortSteps(path) }));
}

/** Navwatch gives a circle its centre and radius, beside its corners. */
function everyShape(geometry: Geometry & { center?: number[]; radius_nm?: number }): Shape[] {
  const { center, radius_nm } = geometry;
  if (center && radius_nm) return [{ kind: "circle", at: positionOf(center), radius_nm }];
  switch (geometry.type) {
    case "Point":
      return [{ kind: "point", at: positionOf(geometry.coordinates) }];
    case "MultiPoint":
      return pathOf(geometry.coordinates).map((at) => ({ kind: "point", at }));
    case "LineString":
      return lines([geometry.coordinates]);
    case "MultiLineString":
      return lines(geometry.coordinates);
    case "Polygon":
      return areas([geometry.coordinates]);
    case "MultiPolygon":
      return areas(geometry.coordinates);
    case "GeometryCollection":
      return geometry.geometries.flatMap(everyShape);
  }
}

function isOnEarth(shape: Shape): boolean {
  const corners = "at" in shape ? [shape.at] : shape.points;
  const holds = ({ latitude_deg, longitude_deg }: Position) =>
    Math.abs(latitude_deg) <= 90 && Math.abs(longitude_deg) <= 360;
  return corners.length > 0 && corners.every(holds);
}

export function shapesOf(geometry: Geometry): Shape[] {
  return everyShape(geometry).filter(isOnEarth);
}
