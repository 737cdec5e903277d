import type { Station } from "../model/station";

/** A card of the Settings view. `update` is called on every change while the view is shown. */
export type Section = (station: Station) => { node: HTMLElement; update?: () => void };

/** Fills a form when `value` differs from the last time, so that what is being typed is left alone until then. */
export function whenNew<Value>(fill: (value: Value) => void): (value: Value) => void {
  let filled: string | undefined;
  return (value) => {
    if (JSON.stringify(value) !== filled) fill(value);
    filled = JSON.stringify(value);
  };
}

/** The items of a list as people type it. */
export function itemsIn(typed: string): string[] {
  return typed.split(/[\s,;]+/).filter(Boolean);
}
