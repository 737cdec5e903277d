import type { Channel } from "../worker/protocol";
import type { WatchedChannel } from "./channel";

/**
 * A channel as it was when it last had a signal. A NAVDAT decoder holds its lock for a moment after a broadcast ends,
 * and then measures only noise: so a falling SNR counts only while blocks are still being decoded.
 */
export function lastHeard(now: Channel, before: Channel | undefined): Channel | undefined {
  if (now.state !== "receiving") return before;
  if (!before?.blocks_decoded || now.blocks_decoded !== before.blocks_decoded) return now;
  const fading = (now.snr_db ?? 0) < (before.snr_db ?? 0) - 1;
  return fading ? { ...before, blocks_lost: now.blocks_lost } : now;
}

/** What the instruments show of a channel: what it receives now, or else what it last did. */
export function shownStatus({ now, heard }: WatchedChannel, over: boolean): Channel {
  return now.state === "receiving" && !over ? now : (heard ?? now);
}
