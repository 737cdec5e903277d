import { LiveSource } from "../model/live-source";
import type { Station } from "../model/station";
import { byId, element, region } from "./dom";

/** Where the bridge has several sources, a tab for each chooses the band that the instruments show. */
export function showBands(station: Station): void {
  const nav = byId("bands", HTMLElement);
  const fill = region(nav, (bands: { id: number; name: string }[]) =>
    bands.map(({ id, name }) =>
      element("button", { type: "button", value: String(id), onclick: () => station.front?.pickBand(id) }, name),
    ),
  );
  station.onChange(() => {
    const { front } = station;
    const sources = front instanceof LiveSource ? front.watch.sources : [];
    const bands = sources.filter(({ id }) => front?.waterfalls.has(id)).map(({ id, name }) => ({ id, name }));
    fill(bands.length > 1 ? bands : []);
    for (const tab of nav.querySelectorAll("button")) tab.ariaPressed = String(tab.value === String(front?.band));
  });
}
