import type { ChannelStatus } from "../core/types";

export type Figure = [label: string, value: string];

const unknown = "–";

function measured(label: string, value: number | null | undefined, unit: string, decimals = 1): Figure {
  if (typeof value !== "number") return [label, unknown];
  return [label, `${Number(value.toFixed(decimals)) < 0 ? "−" : ""}${Math.abs(value).toFixed(decimals)} ${unit}`];
}

export function formatInWords({ format }: ChannelStatus): string {
  return format ? `${format.mode} · ${format.bandwidth_khz} kHz · ${format.qam}-QAM · ${format.rate}` : "";
}

/** A channel's status as an engineer reads it. */
export function figuresOf(status: ChannelStatus): Figure[] {
  const common = [
    measured("SNR", status.snr_db, "dB"),
    measured("Offset", status.offset_hz, "Hz"),
    measured("Level", status.signal_dbfs ?? status.level_dbfs, "dBFS", 0),
  ];
  if (status.system !== "navdat") return common;

  const { tis, ber, blocks_decoded = 0, blocks_lost = 0 } = status;
  return [
    ...common,
    measured("MER", status.mer_db, "dB"),
    measured("Raw BER", typeof ber === "number" ? ber * 100 : null, "%", 2),
    ["Station", tis ? `${tis.navarea}/${tis.station}` : unknown],
    measured("Clock", status.clock_ppm, "ppm", 0),
    measured("Delay", status.delay_spread_ms, "ms"),
    measured("Doppler", status.doppler_spread_hz, "Hz"),
    ["Blocks lost", `${blocks_lost}/${blocks_lost + blocks_decoded}`],
  ];
}
