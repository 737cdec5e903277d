import type { Channel } from "../worker/protocol";

/** A channel now, and as it was when it last had a signal: a broadcast is often over before anyone looks. */
export interface WatchedChannel {
  key: string;
  now: Channel;
  heard?: Channel;
}

export function channelKey({ band, system, frequency_hz }: Channel): string {
  return `${band}/${system}/${frequency_hz}`;
}

export function channelName({ words }: Channel): string {
  return `${words.system} ${words.frequency}`;
}

/** The letter or number of the station that is sending, once that has been read. */
export function senderCode({ live_text = "", tis }: Channel): string | undefined {
  return tis ? `${tis.navarea}/${tis.station}` : /^ZCZC ([A-Z])/.exec(live_text)?.[1];
}

/** `over` is for a recording that has been read, where "now" means nothing. */
export function channelState(
  { now, heard }: WatchedChannel,
  over: boolean,
  sender = "",
): { words: string; tone: Channel["state"] } {
  const withSnr = (words: string, { snr_db }: Channel) =>
    snr_db === null ? words : `${words}, ${Math.round(snr_db)} dB`;
  if (over && heard) return { words: withSnr("heard", heard), tone: "receiving" };
  if (over) return { words: "nothing heard", tone: "no_signal" };
  if (now.state === "receiving") return { words: withSnr(`receiving ${sender}`.trim(), now), tone: now.state };
  return { words: now.state === "searching" ? "signal, searching" : "no signal", tone: now.state };
}
