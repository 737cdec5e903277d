import { channelName, channelState } from "../model/channel";
import type { Station } from "../model/station";
import { byId, element, region } from "./dom";

/** The channels' states as text: for screen readers, for phones, and for a browser that cannot draw the instruments. */
export function showChannels(station: Station): void {
  const fill = region(byId("channels", HTMLElement), (rows: { name: string; words: string; tone: string }[]) =>
    rows.map(({ name, words, tone }) => element("li", {}, `${name} `, element("span", { className: tone }, words))),
  );
  station.onChange(() => {
    const { channels = [], over = false } = station.front ?? {};
    fill(channels.map((channel) => ({ name: channelName(channel.now), ...channelState(channel, over) })));
  });
}
