import type { ChannelStatus } from "../core/types";

export type Figure = [label: string, value: string];

const unknown = "–";

function measured(label: string, value: number | null | undefined, unit: string, decimals = 1): Figure {
  if (typeof value !== "number") return [label, unknown];
  return [label, `${Number(value.toFixed(decimals)) < 0 ? "−" : ""}${Math.abs(value).toFixed(decimals)} ${unit}`];
}

const said = (label: string, value: string | number | null | undefined, after = ""): Figure => [
  label,
  value === null || value === undefined ? unknown : `${value}${after}`,
];

/** What a NAVDAT signal's modulation information stream says. */
export function misOf({ mis }: ChannelStatus): Figure[] {
  return [
    said("Bandwidth", mis?.bandwidth_khz, " kHz"),
    said("Mode", mis?.mode),
    said("Data", mis?.qam, "-QAM"),
    said("Code rate", mis?.rate),
    said("TIS", mis?.tis_qam, "-QAM"),
  ];
}

/** What its transmitter information stream says. */
export function tisOf({ tis }: ChannelStatus): Figure[] {
  return [
    said("NAVAREA", tis?.navarea),
    said("Station", tis?.station),
    said("Slot", tis && `${tis.slot_start_utc}, ${tis.slot_minutes} min`),
    said("Signal", tis && `${tis.mode}, ${tis.bandwidth_khz} kHz`),
    said("Data", tis && `${tis.qam}-QAM, ${tis.rate}`),
  ];
}

/** A channel's status as an engineer reads it. */
export function figuresOf(status: ChannelStatus): Figure[] {
  const common = [
    measured("SNR", status.snr_db, "dB"),
    measured("Offset", status.offset_hz, "Hz"),
    measured("Level", status.signal_dbfs ?? status.level_dbfs, "dBFS", 0),
  ];
  if (status.system !== "navdat") return common;

  const { format, ber, blocks_decoded = 0, blocks_lost = 0 } = status;
  return [
    ...common,
    measured("MER", status.mer_db, "dB"),
    measured("Raw BER", typeof ber === "number" ? ber * 100 : null, "%", 2),
    said("Profile", format?.profile),
    measured("Clock", status.clock_ppm, "ppm", 0),
    measured("Delay", status.delay_spread_ms, "ms"),
    measured("Doppler", status.doppler_spread_hz, "Hz"),
    ["Blocks lost", `${blocks_lost}/${blocks_lost + blocks_decoded}`],
  ];
}
