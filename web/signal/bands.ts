import { LiveSource } from "../model/live-source";
import type { Source } from "../model/source";
import { element, region } from "../ui/dom";

/** Where a source has several bands, a tab for each chooses the one that the instruments show. */
export class BandTabs {
  readonly node = element("nav", { id: "bands", className: "tabs", ariaLabel: "Bands" });

  private source?: Source;
  private readonly fill = region(this.node, (bands: { id: number; name: string }[]) =>
    bands.map(({ id, name }) =>
      element("button", { type: "button", value: String(id), onclick: () => this.source?.pickBand(id) }, name),
    ),
  );

  show(source: Source | undefined): void {
    this.source = source;
    const all = source instanceof LiveSource ? source.watch.sources : [];
    const bands = all.filter(({ id }) => source?.waterfalls.has(id)).map(({ id, name }) => ({ id, name }));
    this.node.hidden = bands.length < 2;
    this.fill(bands);
    for (const tab of this.node.querySelectorAll("button"))
      tab.ariaPressed = String(tab.value === String(source?.band));
  }
}
