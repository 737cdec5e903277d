import type { CodedAudio, Failure } from "../core/types";
import type { Sound } from "../worker/protocol";

const usualRate_hz = 48000;

// A browser decodes a sound file whole, in memory, and its tab dies if that runs out.
const maxFileBytes = 512 << 20;
const maxFrames = 3600 * usualRate_hz;

/** From the header alone. Zero if the browser cannot tell. */
async function durationSeconds(file: File): Promise<number> {
  const audio = new Audio();
  audio.preload = "metadata";
  audio.src = URL.createObjectURL(file);
  await new Promise((resolve) => {
    audio.onloadedmetadata = audio.onerror = resolve;
    // Browsers put off loading media in a hidden tab.
    setTimeout(resolve, 3000);
  });
  URL.revokeObjectURL(audio.src);
  return Number.isFinite(audio.duration) ? audio.duration : 0;
}

/** MP3, FLAC, Ogg and whatever else this browser knows, at the file's own rate. */
export async function decodeSound(file: File, { format, sample_rate_hz }: CodedAudio): Promise<Sound | Failure> {
  const rate_hz = sample_rate_hz ?? usualRate_hz;
  if (file.size > maxFileBytes || (await durationSeconds(file)) * rate_hz > maxFrames) {
    const limit = `${Math.floor(maxFrames / rate_hz / 60)} minutes at this rate, and ${maxFileBytes >> 20} MiB`;
    return { error: `the page takes ${format} up to ${limit}: convert it to WAV, or use navwatch decode` };
  }
  try {
    const buffer = await new OfflineAudioContext(1, 1, rate_hz).decodeAudioData(await file.arrayBuffer());
    const channels = Array.from({ length: buffer.numberOfChannels }, (_, index) => buffer.getChannelData(index));
    return { sample_rate_hz: buffer.sampleRate, channels };
  } catch {
    return {
      error: `the browser cannot decode this ${format} file: it is damaged, or of a kind that the browser lacks`,
    };
  }
}
