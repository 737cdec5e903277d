import type { TransmitCore } from "./transmit.js";
import type { Core } from "./types.js";

export default function load(options?: { wasmBinary?: Uint8Array }): Promise<Core & TransmitCore>;
