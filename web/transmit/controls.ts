// Which of the core's fields the form offers, and under what words. The core reads and judges their values.

import type { System } from "../core/types";

export type Part = "message" | "mode" | "channel" | "file";

export interface ControlSpec {
  name: string;
  label: string;
  part: Part;
  /** None: all. */
  systems?: System[];
  /** What the core takes if it is left empty, or an example. */
  placeholder?: string;
  initial?: string;
  wide?: boolean;
}

const navdat: System[] = ["navdat"];
const navtex: System[] = ["navtex"];
const dsc: System[] = ["dsc"];

export const controlSpecs: ControlSpec[] = [
  { part: "message", name: "call", label: "Kind of call", systems: dsc },
  { part: "message", name: "subject", label: "Subject", systems: navdat, initial: "2" },
  { part: "message", name: "number", label: "Number", systems: navdat, placeholder: "1" },
  { part: "message", name: "id", label: "Station, subject and number", systems: navtex, placeholder: "ZA01" },
  { part: "message", name: "priority", label: "Priority", systems: ["navdat", "dsc"], initial: "safety" },
  { part: "message", name: "from", label: "From", systems: dsc, placeholder: "MMSI" },
  { part: "message", name: "to", label: "To", systems: ["navdat", "dsc"], placeholder: "MMSI" },
  { part: "message", name: "in_distress", label: "In distress", systems: dsc, placeholder: "MMSI" },
  { part: "message", name: "nature", label: "Nature of distress", systems: dsc },
  { part: "message", name: "position", label: "Position", systems: dsc, placeholder: "50 27N 003 31W" },
  { part: "message", name: "position_time", label: "Position’s time, UTC", systems: dsc, placeholder: "HH:MM" },
  { part: "message", name: "working", label: "Working channel", systems: dsc, placeholder: "2182k, or 16" },
  {
    part: "message",
    name: "area",
    label: "To an area: two opposite corners",
    systems: ["navdat", "dsc"],
    placeholder: "50 00N 008 00W; 48 30N 005 00W",
    wide: true,
  },

  { part: "mode", name: "frequency", label: "Frequency", systems: navdat, placeholder: "500k" },
  { part: "mode", name: "frequency", label: "Frequency", systems: navtex, placeholder: "518k" },
  { part: "mode", name: "frequency", label: "Frequency; VHF is 156.525M", systems: dsc, placeholder: "2187.5k" },
  { part: "mode", name: "profile", label: "Profile", systems: navdat },
  { part: "mode", name: "mode", label: "Mode", systems: navdat },
  { part: "mode", name: "bandwidth", label: "Bandwidth", systems: navdat, initial: "10kHz" },
  { part: "mode", name: "modulation", label: "Modulation", systems: navdat },
  { part: "mode", name: "code_rate", label: "Code rate", systems: navdat },
  { part: "mode", name: "navarea", label: "NAVAREA", systems: navdat, placeholder: "0" },
  { part: "mode", name: "station", label: "Station", systems: navdat, placeholder: "0" },
  { part: "mode", name: "phasing", label: "Phasing, s", systems: navtex, placeholder: "10" },

  { part: "channel", name: "snr", label: "Signal to noise, dB", placeholder: "no noise", initial: "20" },
  { part: "channel", name: "fading", label: "Fading" },
  { part: "channel", name: "lightning", label: "Lightning, crashes a second", placeholder: "0" },
  { part: "channel", name: "offset", label: "Frequency error, Hz", placeholder: "0" },
  { part: "channel", name: "clock_ppm", label: "Clock error, ppm", placeholder: "0" },
  { part: "channel", name: "seed", label: "Seed", placeholder: "1" },

  { part: "file", name: "format", label: "Samples", initial: "cs16" },
  { part: "file", name: "rate", label: "Samples a second", placeholder: "12k or 48k" },
];
