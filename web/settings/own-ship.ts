import type { WatchSettings } from "../core/watch";
import { Locator } from "../model/locator";
import type { Watchkeeper } from "../model/watchkeeper";
import { element, setText } from "../ui/dom";
import { actions, card, checkbox, field, fields, form, hint, Reply, submitButton, textInput } from "../ui/forms";
import { shortTime } from "../ui/words";
import { itemsIn, whenNew, type Section } from "./section";

function positionInWords({ ship: { position }, locator }: Watchkeeper): string {
  const fault = locator.fault ? ` ${locator.fault}` : "";
  if (!position) return `No position: messages for any area are accepted.${fault}`;
  const from = position.source === "typed" ? "typed" : `from ${position.source.replace(/^browser/, "the browser")}`;
  const when = position.time ? ` at ${shortTime(Date.parse(position.time) / 1000)} UTC` : "";
  const stale = position.stale ? " It is stale, so messages for any area are accepted." : "";
  return `${position.text}, ${from}${when}.${stale}${fault}`;
}

export const ownShipSection: Section = ({ keeper, bridge }) => {
  const { rules } = keeper;
  const mmsi = Object.assign(textInput(), { inputMode: "numeric" });
  const groups = textInput();
  const position = textInput("Such as 50 12.4N 001 15.0W");
  const fixed = checkbox("This receiver does not move, so a typed position never goes stale");
  const locate = checkbox("Follow this device’s position");
  const now = element("p", { id: "own-position" });
  const reply = new Reply();

  // Saving the MMSI must not pass off yesterday's position as today's.
  let positionTouched = false;
  position.addEventListener("input", () => (positionTouched = true));
  const save = () => {
    const refusal = rules.change(({ ship }) => {
      ship.mmsi = mmsi.value.replace(/\s/g, "");
      ship.groups = itemsIn(groups.value);
      ship.position = position.value.trim();
      const typedAt = positionTouched ? null : ship.position_time;
      ship.position_time =
        fixed.input.checked || !ship.position ? null : (typedAt ?? new Date(keeper.now_s * 1000).toISOString());
    });
    positionTouched &&= refusal !== undefined;
    reply.tell(refusal ?? rules.setLocate(locate.input.checked), "Saved.");
  };

  const obstacle = Locator.obstacle();
  const node = card(
    "Own ship",
    hint(
      `This decides which addressed messages are for this ship.${bridge ? " What is left empty is taken from the bridge." : ""}`,
    ),
    now,
    form(
      save,
      fields(field("MMSI", mmsi), field("Group MMSIs", groups), field("Position", position)),
      fixed.node,
      locate.node,
      obstacle ? hint(obstacle) : "",
      actions(submitButton("Save ship"), reply.node),
    ),
  );

  const fill = whenNew(([ship, locating]: [WatchSettings["ship"], boolean]) => {
    mmsi.value = ship.mmsi;
    groups.value = ship.groups.join(", ");
    position.value = ship.position;
    fixed.input.checked = ship.position !== "" && ship.position_time === null;
    locate.input.checked = locating;
    locate.input.disabled = obstacle !== undefined && !locating;
  });
  const update = () => {
    fill([rules.settings.ship, rules.locate]);
    setText(now, positionInWords(keeper));
    mmsi.placeholder = bridge?.own?.ship.mmsi ? `The bridge’s: ${bridge.own.ship.mmsi}` : "Nine digits";
    groups.placeholder = bridge?.own?.ship.groups.join(", ") ?? "";
  };
  return { node, update };
};
