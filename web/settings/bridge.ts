import type { Ship, WatchSettings } from "../core/watch";
import { element, region } from "../ui/dom";
import { actions, button, card, field, hint, Reply, textInput } from "../ui/forms";
import { factList } from "../ui/labels";
import type { Section } from "./section";

function shipFacts(ship: Ship | null): HTMLElement[] {
  if (!ship) return [];
  const { mmsi, groups, position } = ship;
  const where = position && `${position.text} (${position.source}${position.stale ? ", stale" : ""})`;
  const details = [
    { label: "Its MMSI", value: [mmsi || "none", ...groups].join(", ") },
    { label: "Its position", value: where ?? "none" },
  ];
  return [factList(details)];
}

/** What the page leaves empty it takes from the bridge, so that must not be wiped there. */
function worthSending({ ship, filters, warnings }: WatchSettings): object {
  const { mmsi, groups, position, position_time } = ship;
  const own = {
    ...(mmsi && { mmsi }),
    ...(groups.length > 0 && { groups }),
    ...(position && { position, position_time }),
  };
  return { ship: own, filters, warnings };
}

export const bridgeSection: Section = ({ bridge, keeper: { rules } }) => {
  if (!bridge) return { node: element("div", { hidden: true }) };
  const reply = new Reply();
  const token = Object.assign(textInput(), { autocapitalize: "off" });
  token.addEventListener("input", () => (bridge.token = token.value.trim()));
  const tokenField = field("The bridge’s token, as it printed it. Acknowledging there needs it too.", token);

  const send = async () => {
    const refusal = await bridge.order({ type: "configure", settings: worthSending(rules.settings) });
    reply.tell(refusal, "The bridge has this page’s ship and filters.");
  };
  const take = async () => {
    const theirs = await bridge.ask<WatchSettings>("settings");
    const refusal = theirs ? rules.change((ours) => (ours.filters = theirs.filters)) : "the bridge does not answer";
    reply.tell(refusal, "This page has the bridge’s filters.");
  };
  const facts = element("div");
  const fill = region(facts, shipFacts);
  const node = card(
    "Bridge",
    hint(
      "The bridge keeps a watch and a store of its own, also while this page is closed. Its filters decide what reaches the ship’s other systems.",
    ),
    facts,
    tokenField,
    actions(
      button("Send ship and filters", () => void send()),
      button("Take its filters", () => void take()),
      reply.node,
    ),
  );
  return {
    node,
    update() {
      tokenField.hidden = !bridge.watch.needsToken;
      fill(bridge.own?.ship ?? null);
    },
  };
};
