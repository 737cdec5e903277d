/** The two tones of the radiotelephone alarm, a quarter of a second each (ITU-R M.219). */
const tones_hz = [2200, 1300];
const tone_s = 0.25;
const fade_s = 0.005;
const loudness = 0.4;

function twoTones(audio: AudioContext): AudioBuffer {
  const length = Math.round(tone_s * audio.sampleRate);
  const buffer = audio.createBuffer(1, tones_hz.length * length, audio.sampleRate);
  for (const [turn, tone_hz] of tones_hz.entries()) {
    const tone = Float32Array.from({ length }, (_, index) => {
      const time_s = index / audio.sampleRate;
      const envelope = Math.min(1, time_s / fade_s, (tone_s - time_s) / fade_s);
      return loudness * envelope * Math.sin(2 * Math.PI * tone_hz * time_s);
    });
    buffer.copyToChannel(tone, 0, turn * length);
  }
  return buffer;
}

/** The alarm's sound. It loops in the browser's audio thread, so a hidden tab's slowed timers cannot break it. */
export class Siren {
  private audio?: AudioContext;
  private playing?: AudioBufferSourceNode;
  private settled = false;

  constructor(private readonly changed: () => void) {}

  /** A browser keeps a page silent until someone has touched it. Known only after `arm()`. */
  get blocked(): boolean {
    return this.settled && this.audio?.state !== "running";
  }

  /** Asks for sound ahead of need, so that a refusal shows before there is an alarm to miss. */
  arm(): AudioContext {
    if (this.audio) return this.audio;
    const audio = (this.audio = new AudioContext());
    audio.addEventListener("statechange", this.changed);
    for (const gesture of ["click", "keydown", "touchend"]) addEventListener(gesture, () => void audio.resume(), true);
    // Sound that is allowed still takes a moment to start.
    setTimeout(() => {
      this.settled = true;
      this.changed();
    }, 1000);
    return audio;
  }

  sound(on: boolean): void {
    if (on === (this.playing !== undefined)) return;
    this.playing?.stop();
    this.playing = undefined;
    if (!on) return;
    const audio = this.arm();
    this.playing = new AudioBufferSourceNode(audio, { buffer: twoTones(audio), loop: true });
    this.playing.connect(audio.destination);
    this.playing.start();
    void audio.resume();
  }
}
