// What the chart draws.

import type { Geometry, Origin, System } from "../core/types";
import type { Position, Priority } from "../core/watch";

export type { Position };

export interface OwnShip {
  position?: Position;
  stale: boolean;
}

export interface Plotted {
  /** For `station.chooseByKey()`. */
  key: string;
  title: string;
  priority: Priority;
  origin: Origin;
  outOfDate: boolean;
  geometry: Geometry;
}

/** A station that sends on two frequencies is there twice. */
export interface CoastStation {
  system: System;
  frequency_hz: number;
  /** NAVTEX: the letter. NAVDAT: NAVAREA and number, as "1/23". */
  code: string;
  name: string;
  country: string;
  position: Position;
  range_nm: number;
}
