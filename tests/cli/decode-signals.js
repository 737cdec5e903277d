// Test signals that share no code with the receiver. A signal is { seconds, at(t) }, where at() gives [I, Q].

const turn = 2 * Math.PI;

/** 100 Bd, with a 1 at `oneHz` from the centre and a 0 opposite. */
function fsk(bits, oneHz) {
  const toneHz = (bit) => (bit ? oneHz : -oneHz);
  const startTurns = [0];
  for (const bit of bits) startTurns.push(startTurns.at(-1) + toneHz(bit) / 100);
  const at = (t) => {
    const index = Math.floor(t * 100);
    if (index >= bits.length) return [0, 0];
    const angle = turn * (startTurns[index] + toneHz(bits[index]) * (t - index / 100));
    return [Math.cos(angle), Math.sin(angle)];
  };
  return { seconds: bits.length / 100, at };
}

const lowBitFirst = (value, count) => Array.from({ length: count }, (_, i) => (value >> i) & 1);
const interleave = (first, repeats) => first.flatMap((symbol, i) => [symbol, repeats[i]]);

// ITU-R M.476, Table 1: A to Z, then blank, carriage return, line feed, and the shifts to letters and to figures.
const navtexCharacters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ \r\n<>";
const navtexCodes = Buffer.from("47721d53561b35694d171e653959712d2e554b744e3c273a2b635c786c5a36", "hex");
const [phasing1, phasing2] = [0x0f, 0x66];

/** `text` holds capitals and blanks. */
export function navtex(id, text) {
  const serial = id.slice(2).replace(/\d/g, (digit) => "PQWERTYUIO"[digit]);
  const codes = [...`\r\n<ZCZC ${id.slice(0, 2)}>${serial}\r\n<${text}\r\nNNNN\r\n\n`].map(
    (character) => navtexCodes[navtexCharacters.indexOf(character)],
  );
  const first = [...Array(20).fill(phasing2), ...codes, ...Array(8).fill(phasing1)];
  const repeats = [...Array(22).fill(phasing1), ...codes, ...Array(6).fill(phasing1)];
  return fsk(
    interleave(first, repeats).flatMap((code) => lowBitFirst(code, 7)),
    85,
  );
}

/** ITU-R M.493: `symbols` run from one format specifier to the end of sequence. */
export function dsc(symbols) {
  const call = [symbols[0], ...symbols, symbols.reduce((check, symbol) => check ^ symbol)];
  const first = [...Array(6).fill(125), ...call, symbols.at(-1), symbols.at(-1)];
  const repeats = [111, 110, 109, 108, 107, 106, 105, 104, ...call];
  const tenBits = (symbol) => {
    const bits = lowBitFirst(symbol, 7);
    return [...bits, ...lowBitFirst(bits.filter((bit) => !bit).length, 3).reverse()];
  };
  const dots = Array.from({ length: 200 }, (_, i) => i % 2);
  return fsk([...dots, ...interleave(first, repeats).flatMap(tenBits)], -85);
}

/** A 16-bit I/Q WAV file with a plain header, interpolated by a windowed sinc. */
export function fromWav(bytes) {
  const rateHz = bytes.readUInt32LE(24);
  const frames = (bytes.length - 44) / 4;
  const reach = 20;
  const at = (t) => {
    const position = t * rateHz;
    const sum = [0, 0];
    for (let n = Math.max(Math.ceil(position - reach), 0); n < Math.min(position + reach, frames); n++) {
      const x = Math.PI * (position - n);
      const weight = ((x === 0 ? 1 : Math.sin(x) / x) * (1 + Math.cos(x / reach))) / 2 / 8192;
      sum[0] += weight * bytes.readInt16LE(44 + 4 * n);
      sum[1] += weight * bytes.readInt16LE(46 + 4 * n);
    }
    return sum;
  };
  return { seconds: frames / rateHz, at };
}

/** The signal is sampled about 96 000 times a second, with straight lines between. */
function mixInto(values, rateHz, { signal, offsetHz, level = 0.1, startS = 0 }) {
  const stride = Math.ceil(rateHz / 96_000);
  const [stepI, stepQ] = [Math.cos((turn * offsetHz) / rateHz), Math.sin((turn * offsetHz) / rateHz)];
  let carrierI = level;
  let carrierQ = 0;
  let from = signal.at(0);
  for (let n = 0, index = 2 * Math.round(startS * rateHz); n < signal.seconds * rateHz; n += stride) {
    const to = signal.at((n + stride) / rateHz);
    for (let k = 0; k < stride; k++) {
      const i = from[0] + ((to[0] - from[0]) * k) / stride;
      const q = from[1] + ((to[1] - from[1]) * k) / stride;
      values[index++] += i * carrierI - q * carrierQ;
      values[index++] += i * carrierQ + q * carrierI;
      const turnedI = carrierI * stepI - carrierQ * stepQ;
      carrierQ = carrierI * stepQ + carrierQ * stepI;
      carrierI = turnedI;
    }
    from = to;
  }
}

/** Interleaved I and Q: the stations, each { signal, offsetHz, level, startS }, in seeded noise. */
export function band(rateHz, stations) {
  const seconds = Math.max(...stations.map(({ signal, startS = 0 }) => startS + signal.seconds)) + 0.5;
  const values = new Float32Array(2 * Math.ceil(seconds * rateHz));
  for (let i = 0, state = 1; i < values.length; i++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    values[i] = (0.02 * state) / 2 ** 31;
  }
  for (const station of stations) mixInto(values, rateHz, station);
  return values;
}

const rawFormats = {
  u8: [Uint8Array, 127, 128],
  s8: [Int8Array, 127, 0],
  s16: [Int16Array, 32767, 0],
  f32: [Float32Array, 1, 0],
};

/** In one of the formats of --format. The real ones keep I alone. */
export function toRaw(values, format) {
  const [Type, scale, zero] = rawFormats[format.replace(/^c/, "")];
  const stride = format.startsWith("c") ? 1 : 2;
  const raw = new Type(values.length / stride);
  for (let i = 0; i < raw.length; i++) raw[i] = zero + scale * values[i * stride];
  return Buffer.from(raw.buffer);
}

/** Around 16-bit samples. */
export function toWav(samples, rateHz, channels, declaredBytes = samples.length) {
  const header = Buffer.from("RIFF....WAVEfmt \x10\0\0\0\x01\0............\x10\0data....", "latin1");
  header.writeUInt32LE(Math.min(declaredBytes + 36, 2 ** 32 - 1), 4);
  header.writeUInt16LE(channels, 22);
  header.writeUInt32LE(rateHz, 24);
  header.writeUInt32LE(rateHz * channels * 2, 28);
  header.writeUInt16LE(channels * 2, 32);
  header.writeUInt32LE(declaredBytes, 40);
  return Buffer.concat([header, samples]);
}
