import type { BandFace } from "../instruments/band-view";
import { frequencyInWords, roundStep } from "../instruments/scale";
import type { WatchedChannel } from "../model/channel";
import { element, setText } from "../ui/dom";
import { actions, button, hint } from "../ui/forms";

export interface DialActions {
  channels(): WatchedChannel[];
  select(channel: WatchedChannel): void;
  /** Why this source cannot be tuned, if it cannot. */
  obstacle(): string | undefined;
  tune(frequency_hz: number): void;
}

/** How far from a narrow channel a click may fall, in pixels. */
const reach = { mouse: 6, touch: 14 };
const pixelsPerStep = 3;

const label =
  "Frequency. The arrow keys move the cursor, Page Up and Page Down go to a channel, and Enter selects or tunes.";

/** The cursor over the spectrum and the waterfall. A click on a channel selects it, and one elsewhere tunes. */
export class Dial {
  readonly node = element("div", { className: "dial", hidden: true });

  private readonly slider = element("div", { role: "slider", tabIndex: 0, ariaLabel: label });
  private readonly readout = element("span");
  private readonly cursor = element("div", { className: "cursor", ariaHidden: "true" }, this.readout);
  private readonly offer = element("div", { className: "offer", role: "group", ariaLabel: "Tune", hidden: true });
  private face?: BandFace;
  private cursor_hz = 0;

  constructor(private readonly actions: DialActions) {
    this.node.append(this.slider, this.cursor, this.offer);
    this.slider.addEventListener("pointermove", (event) => {
      if (this.offer.hidden) this.moveTo(this.rounded(this.frequencyAt(event)));
    });
    this.slider.addEventListener("click", this.click.bind(this));
    this.slider.addEventListener("keydown", this.obeyKey.bind(this));
    this.offer.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") this.withdraw();
    });
  }

  /** Over the band, as it was last drawn. */
  place(face: BandFace | undefined): void {
    const retuned = face?.low_hz !== this.face?.low_hz || face?.high_hz !== this.face?.high_hz;
    this.face = face;
    this.node.hidden = !face;
    if (!face) return;
    const { x, y, width, height } = face.box;
    Object.assign(this.node.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
    if (!retuned) return;
    Object.assign(this.slider, { ariaValueMin: String(face.low_hz), ariaValueMax: String(face.high_hz) });
    this.offer.hidden = true;
    this.moveTo(this.rounded((face.low_hz + face.high_hz) / 2));
  }

  private get pixel_hz(): number {
    return this.face ? (this.face.high_hz - this.face.low_hz) / this.face.box.width : 1;
  }

  private get step_hz(): number {
    return roundStep(pixelsPerStep * this.pixel_hz);
  }

  private rounded(hz: number): number {
    return Math.round(hz / this.step_hz) * this.step_hz;
  }

  private frequencyAt({ offsetX }: MouseEvent): number {
    return (this.face?.low_hz ?? 0) + offsetX * this.pixel_hz;
  }

  /** The nearest whose width, or at least `pixels` either side, holds the frequency. */
  private channelAt(hz: number, pixels: number): WatchedChannel | undefined {
    const distance = ({ now }: WatchedChannel) => Math.abs(now.frequency_hz - hz);
    return this.actions
      .channels()
      .filter((channel) => distance(channel) <= Math.max(channel.now.bandwidth_hz / 2, pixels * this.pixel_hz))
      .sort((a, b) => distance(a) - distance(b))[0];
  }

  private moveTo(hz: number): void {
    if (!this.face) return;
    const { low_hz, high_hz } = this.face;
    this.cursor_hz = Math.max(low_hz, Math.min(high_hz, hz));
    const words = frequencyInWords(this.cursor_hz);
    const system = this.channelAt(this.cursor_hz, 1)?.now.words.system;
    this.node.style.setProperty("--at", `${(100 * (this.cursor_hz - low_hz)) / (high_hz - low_hz)}%`);
    this.slider.ariaValueNow = String(this.cursor_hz);
    this.slider.ariaValueText = system ? `${words}, ${system}` : words;
    setText(this.readout, words);
  }

  private click(event: MouseEvent): void {
    if (!this.face) return;
    const { box, labels } = this.face;
    const hz = this.frequencyAt(event);
    const touched = event instanceof PointerEvent && event.pointerType === "touch";
    const labelled = labels.find((entry) => entry.box.holds(box.x + event.offsetX, box.y + event.offsetY));
    this.moveTo(this.rounded(hz));
    this.choose(labelled?.channel ?? this.channelAt(hz, touched ? reach.touch : reach.mouse));
  }

  private obeyKey(event: KeyboardEvent): void {
    const { cursor_hz, step_hz } = this;
    const stride_hz = event.shiftKey ? 10 * step_hz : step_hz;
    const stops = this.actions.channels().map(({ now }) => now.frequency_hz);
    stops.sort((a, b) => a - b);
    const targets: Record<string, number | undefined> = {
      ArrowLeft: this.rounded(cursor_hz - stride_hz),
      ArrowRight: this.rounded(cursor_hz + stride_hz),
      PageDown: stops.findLast((hz) => hz < cursor_hz) ?? cursor_hz,
      PageUp: stops.find((hz) => hz > cursor_hz) ?? cursor_hz,
      Home: -Infinity,
      End: Infinity,
    };
    const target = targets[event.key];
    if (target === undefined && event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    this.offer.hidden = true;
    if (target === undefined) this.choose(this.channelAt(cursor_hz, pixelsPerStep));
    else this.moveTo(target);
  }

  /** Tuning takes a radio off its watch, so a stray touch must not be enough. */
  private choose(channel: WatchedChannel | undefined): void {
    this.offer.hidden = channel !== undefined;
    if (channel) {
      this.actions.select(channel);
      return;
    }
    const obstacle = this.actions.obstacle();
    const tune = () => {
      this.withdraw();
      this.actions.tune(this.cursor_hz);
    };
    const yes = obstacle ? [] : [button(`Tune to ${frequencyInWords(this.cursor_hz)}`, tune, "primary")];
    const no = button(obstacle ? "Close" : "Cancel", this.withdraw.bind(this));
    const warning = "The radio will search there, and may lose the channels that it watches now.";
    this.offer.replaceChildren(hint(obstacle ?? warning), actions(...yes, no));
    (yes[0] ?? no).focus();
  }

  private withdraw(): void {
    this.offer.hidden = true;
    this.slider.focus({ preventScroll: true });
  }
}
