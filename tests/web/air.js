// A NAVDAT vector as the page's own radios hear it.

import { readVector, wav } from "../wasm/support.js";

export const signal_hz = 48_000;

/** I and Q in turn at `signal_hz`, with a peak of 1, and then a second of silence. */
export function stationSignal() {
  const { samples, rate_hz } = readVector("a10-4qam-r12.wav");
  const [length, reach] = [samples.length / 4, 24];
  const sinc = (x) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
  const signal = Array.from({ length: 2 * signal_hz * (length / rate_hz + 1) }, (_, index) => {
    const place = ((index >> 1) * rate_hz) / signal_hz;
    let sum = 0;
    for (let at = Math.max(0, Math.ceil(place - reach)); at < Math.min(length, place + reach); at++) {
      sum += samples.readInt16LE(4 * at + 2 * (index & 1)) * sinc(at - place) * sinc((at - place) / reach);
    }
    return sum;
  });
  const peak = signal.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return signal.map((value) => value / peak);
}

/** A WAV file of a receiver's 12 kHz output: a quarter turn of the carrier for each sample. */
export function receiverAudio(signal) {
  const audio = Int16Array.from({ length: signal.length / 2 }, (_, index) => {
    const [i, q] = [signal[2 * index], signal[2 * index + 1]];
    return 16_000 * [i, -q, -i, q][index % 4];
  });
  return wav(Buffer.from(audio.buffer), { rate_hz: signal_hz, channels: 1 });
}
