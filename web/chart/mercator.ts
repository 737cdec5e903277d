// Mercator's projection, as on a sea chart. The world is one unit wide: x runs east from Greenwich, and y south from
// the equator. An x beyond ±0.5 lies on the next copy of the world, which is how a shape crosses 180°.

import type { Position } from "../model/plot";

export type { Position };

export interface Point {
  x: number;
  y: number;
}

export interface Bounds {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A line or ring in the world's units, in one piece however it crosses 180°. */
export interface Outline extends Bounds {
  /** x and y in turn. */
  points: Float64Array;
  closed: boolean;
}

export const equator_nm = 21_600;
export const radian_deg = 180 / Math.PI;

/** The poles lie at infinity, so what is nearer to one than this is drawn here. */
const lastLatitude_deg = 89;

export function project({ latitude_deg, longitude_deg }: Position): Point {
  const latitude = Math.max(-lastLatitude_deg, Math.min(lastLatitude_deg, latitude_deg)) / radian_deg;
  return { x: longitude_deg / 360, y: -Math.asinh(Math.tan(latitude)) / (2 * Math.PI) };
}

export function unproject({ x, y }: Point): Position {
  return {
    latitude_deg: Math.atan(Math.sinh(-2 * Math.PI * y)) * radian_deg,
    longitude_deg: (x - Math.round(x)) * 360,
  };
}

/** Each edge takes the shorter way round. A ring that goes right round the earth holds the nearer pole. */
export function outlineOf(positions: Position[], closed: boolean): Outline {
  const points: number[] = [];
  const bounds = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  const add = (x: number, y: number) => {
    points.push(x, y);
    bounds.left = Math.min(bounds.left, x);
    bounds.right = Math.max(bounds.right, x);
    bounds.top = Math.min(bounds.top, y);
    bounds.bottom = Math.max(bounds.bottom, y);
  };
  for (const position of positions) {
    const { x, y } = project(position);
    add(x + Math.round((points.at(-2) ?? x) - x), y);
  }

  const [firstX = 0, firstY = 0] = points;
  const turns = closed ? Math.round((points.at(-2) ?? 0) - firstX) : 0;
  if (turns !== 0) {
    const pole = project({ latitude_deg: bounds.top + bounds.bottom < 0 ? 90 : -90, longitude_deg: 0 }).y;
    add(firstX + turns, firstY);
    add(firstX + turns, pole);
    add(firstX, pole);
  }
  return { ...bounds, points: Float64Array.from(points), closed };
}

/** The positions at one range from a centre. On the chart a large one is an egg. */
export function circleAround(centre: Position, radius_nm: number): Position[] {
  const corners = 180;
  const [latitude, arc] = [centre.latitude_deg / radian_deg, (2 * Math.PI * radius_nm) / equator_nm];
  return Array.from({ length: corners }, (_, index) => {
    const bearing = (2 * Math.PI * index) / corners;
    const [along, north] = [Math.cos(arc), Math.sin(arc) * Math.cos(bearing)];
    const east = Math.atan2(Math.sin(arc) * Math.sin(bearing), Math.cos(latitude) * along - Math.sin(latitude) * north);
    return {
      latitude_deg: Math.asin(Math.sin(latitude) * along + Math.cos(latitude) * north) * radian_deg,
      longitude_deg: centre.longitude_deg + east * radian_deg,
    };
  });
}
