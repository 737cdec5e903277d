import type { Station } from "../model/station";
import { byId, element, region } from "../ui/dom";

export function showAlarms(station: Station): void {
  const notice = byId("troubles", HTMLElement);
  const fill = region(notice, (sentences: string[]) => sentences.map((sentence) => element("p", {}, sentence)));
  station.onChange(() => {
    const troubles = station.liveSources.flatMap((source) => source.troubles);
    fill(troubles);
    notice.hidden = troubles.length === 0;
  });
}
