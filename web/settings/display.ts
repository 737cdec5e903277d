import { palettes, type PaletteName } from "../model/palette";
import { keysInWords } from "../shell/keys";
import { element } from "../ui/dom";
import { card, field, fields, select } from "../ui/forms";
import { factList } from "../ui/labels";
import { capitalised } from "../ui/words";
import type { Section } from "./section";

export const displaySection: Section = (station) => {
  const palette = select(palettes.map((name) => [name, capitalised(name)]));
  palette.addEventListener("change", () => {
    station.setPalette(palette.value as PaletteName);
  });
  const beside = select([
    ["chart", "Chart"],
    ["signal", "Signal"],
    ["none", "Nothing"],
  ]);
  beside.addEventListener("change", () => {
    station.setBeside(beside.value);
  });
  const node = card(
    "Display",
    fields(field("Colours", palette), field("Beside the messages, on a wide screen", beside)),
    element("h3", {}, "Keyboard"),
    factList(keysInWords.map(([label, value]) => ({ label, value }))),
  );
  const update = () => {
    if (palette.value !== station.palette) palette.value = station.palette;
    if (beside.value !== station.beside) beside.value = station.beside;
  };
  return { node, update };
};
