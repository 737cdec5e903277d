// What the tests of the module and of the page share: the native program to compare with, and files to give to both.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

import { program, recording, root, scratchFile, vector } from "../support/program.js";

/** Runs `navwatch decode --json` in the file's folder, so that it names the file as the page does. */
export function decodeNatively(file, ...flags) {
  const args = ["decode", path.basename(file), "--json", ...flags];
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd: path.dirname(file), encoding: "utf8" });
  if (error) throw error;
  const lines = stdout.split("\n").filter(Boolean);
  const messages = lines.map((line) => JSON.parse(line)).filter(({ type }) => type === "message");
  for (const message of messages) delete message.recording;
  return { status, stderr, messages };
}

export async function loadCore() {
  const { default: load } = await import(pathToFileURL(path.join(root, "build/wasm/navwatch.js")));
  return load({ wasmBinary: readFileSync(path.join(root, "build/wasm/navwatch.wasm")) });
}

const wavHeaderBytes = 44;

/** A 16-bit WAV file. */
export function wav(samples, { rate_hz, channels }) {
  const header = Buffer.alloc(wavHeaderBytes);
  header.write("RIFF....WAVEfmt ");
  header.writeUInt32LE(wavHeaderBytes - 8 + samples.length, 4);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(1, 20);
  header.writeUInt16LE(channels, 22);
  header.writeUInt32LE(rate_hz, 24);
  header.writeUInt32LE(rate_hz * channels * 2, 28);
  header.writeUInt16LE(channels * 2, 32);
  header.writeUInt16LE(16, 34);
  header.write("data", 36);
  header.writeUInt32LE(samples.length, 40);
  return Buffer.concat([header, samples]);
}

/** A NAVDAT vector's 16-bit I/Q, without its header. */
export function readVector(name) {
  const bytes = readFileSync(vector(name));
  return { samples: bytes.subarray(wavHeaderBytes), rate_hz: bytes.readUInt32LE(24), channels: 2 };
}

/** Whole numbers from 1 to `most`, the same on every run. */
export function seededSizes(most, seed = 1) {
  return () => 1 + ((seed = (seed * 48271) % 0x7fffffff) % most);
}

export function mondolfoWav() {
  const samples = readFileSync(recording("navtex-mondolfo.s16"));
  return scratchFile("mondolfo.wav", wav(samples, { rate_hz: 11025, channels: 1 }));
}
