import type { Station } from "../model/station";
import { byId } from "../ui/dom";

/** Files come from the chooser, or are dropped anywhere on the page. */
export function acceptFiles(station: Station): void {
  const input = byId("files", HTMLInputElement);
  const openChosen = () => {
    station.open([...(input.files ?? [])]);
    // Else choosing the same file again would be no change.
    input.value = "";
  };
  input.addEventListener("change", openChosen);
  // Files may have been chosen while the core was loading.
  openChosen();

  const hint = byId("drop-hint", HTMLElement);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    hint.hidden = false;
  });
  addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) hint.hidden = true;
  });
  addEventListener("drop", (event) => {
    hint.hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    station.open([...event.dataTransfer.files]);
  });
}
