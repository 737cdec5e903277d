import { channelName, channelState } from "../model/channel";
import type { Station } from "../model/station";
import { byId, element, region } from "../ui/dom";

/** Each channel's state in words, above every view. */
export function showChannelStrip(station: Station): void {
  const fill = region(byId("channels", HTMLElement), (rows: { name: string; words: string; tone: string }[]) =>
    rows.map(({ name, words, tone }) => element("li", { className: tone }, `${name} `, element("span", {}, words))),
  );
  station.onChange(() => {
    const { channels = [], over = false } = station.front ?? {};
    fill(channels.map((channel) => ({ name: channelName(channel.now), ...channelState(channel, over) })));
  });
}
