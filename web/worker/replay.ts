// A Worker of its own, which reads a recording again for the sound of one channel, as fast as the page asks for it.

import loadCore from "navwatch-core";

import type { Audio, Monitored, RecordingMonitor } from "../core/monitor";
import { failed, type CodedAudio, type Failure, type Settings } from "../core/types";
import { ChosenFiles } from "./files";
import type { Sound } from "./protocol";

export interface ReplayWish {
  files: File[];
  parts: string[];
  settings: Settings;
  channel: Monitored;
}

export type ReplayCommand =
  ({ type: "open" } & ReplayWish) | { type: "sound"; sound: Sound | Failure } | { type: "more" };

export type ReplayEvent =
  | { type: "decode-sound"; file: File; audio: CodedAudio }
  | { type: "audio"; audio: Audio }
  | { type: "ended"; error?: string };

/** This much is sent before the page asks for any. */
const ahead_s = 1.5;

const post: (event: ReplayEvent) => void = postMessage.bind(self);
let onSound: ((sound: Sound | Failure) => void) | undefined;
let onMore: ((value?: unknown) => void) | undefined;
/** The lengths of what the page has been sent and has not yet played. */
const unplayed_s: number[] = [];

async function open({ parts, settings, channel }: ReplayWish, files: ChosenFiles): Promise<RecordingMonitor> {
  const core = await loadCore();
  const playback = new core.Playback(files);
  for (const name of parts) {
    const [file, audio] = [files.byName.get(name), playback.codedAudio(name)];
    if (!file || !audio) continue;
    post({ type: "decode-sound", file, audio });
    files.sounds.set(name, await new Promise((resolve) => (onSound = resolve)));
  }
  const monitor = new core.RecordingMonitor(files);
  const opened = monitor.open(parts, settings, channel);
  if (failed(opened)) throw new Error(opened.error);
  return monitor;
}

async function play(wish: ReplayWish): Promise<void> {
  const files = new ChosenFiles(wish.files);
  const monitor = await open(wish, files);
  const untilLeft = async (most_s: number) => {
    while (unplayed_s.reduce((sum, length) => sum + length, 0) > most_s)
      await new Promise((resolve) => (onMore = resolve));
  };
  for (;;) {
    await files.reader.readAhead();
    const audio = monitor.read();
    if (failed(audio)) throw new Error(audio.error);
    if (!audio) return untilLeft(0);
    if (audio.samples.length === 0) continue;
    unplayed_s.push(audio.samples.length / audio.sample_rate_hz);
    post({ type: "audio", audio });
    await untilLeft(ahead_s);
  }
}

addEventListener("message", ({ data: command }: MessageEvent<ReplayCommand>) => {
  if (command.type === "sound") onSound?.(command.sound);
  if (command.type === "more") onMore?.(unplayed_s.shift());
  if (command.type !== "open") return;
  void play(command)
    .then(
      () => undefined,
      (cause: unknown) => (cause instanceof Error ? cause.message : "a fault in the core"),
    )
    .then((error) => {
      post({ type: "ended", error });
    });
});
