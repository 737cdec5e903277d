import type { Geometry } from "../core/types";
import type { Shape } from "./marks";
import type { Position } from "./mercator";

function positionOf([longitude_deg = NaN, latitude_deg = NaN]: number[]): Position {
  return { latitude_deg, longitude_deg };
}

const point = (at: number[]): Shape => ({ kind: "point", at: positionOf(at) });
const line = (points: number[][]): Shape => ({ kind: "line", points: points.map(positionOf) });
/** No message gives an area with a hole. */
const area = ([ring = []]: number[][][]): Shape => ({ kind: "area", points: ring.map(positionOf) });

function everyShape(geometry: Geometry): Shape[] {
  switch (geometry.type) {
    case "Point":
      return [point(geometry.coordinates)];
    case "MultiPoint":
      return geometry.coordinates.map(point);
    case "LineString":
      return [line(geometry.coordinates)];
    case "MultiLineString":
      return geometry.coordinates.map(line);
    case "Polygon":
      return [area(geometry.coordinates)];
    case "MultiPolygon":
      return geometry.coordinates.map(area);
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
