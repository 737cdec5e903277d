import type { Size } from "../instruments/surface";

/** The names of palette.css's variables. */
export type Tone =
  | "ground"
  | "panel"
  | "line"
  | "text"
  | "muted"
  | "accent"
  | "good"
  | "caution"
  | "alarm"
  | "simulated"
  | "sea"
  | "land"
  | "coast";

export const dashes = { solid: [], dashed: [8, 5], "dash-dot": [11, 4, 2, 4], dotted: [2, 4] };
export type Dash = keyof typeof dashes;

export interface Stroke {
  width?: number;
  dash?: Dash;
  alpha?: number;
}

export interface Lettering {
  /** 0 puts the text's left edge at x, 1 its right edge. */
  align?: number;
  bold?: boolean;
  size?: number;
  /** An outline that keeps the text readable over lines. */
  halo?: Tone;
}

/** One frame of a 2D canvas, in CSS pixels and in the page's palette. */
export class Pen {
  private readonly style: CSSStyleDeclaration;
  private readonly variables = new Map<string, string>();

  /** Clears the canvas. Nothing, where the browser gives no 2D context. */
  static begin(canvas: HTMLCanvasElement, size: Size): Pen | undefined {
    const context = canvas.getContext("2d");
    return context ? new Pen(context, size) : undefined;
  }

  private constructor(
    readonly context: CanvasRenderingContext2D,
    readonly size: Size,
  ) {
    const { canvas } = context;
    this.style = getComputedStyle(canvas);
    context.setTransform(canvas.width / size.width, 0, 0, canvas.height / size.height, 0, 0);
    context.clearRect(0, 0, size.width, size.height);
    context.lineJoin = "round";
    context.textBaseline = "middle";
  }

  fill(path: Path2D, tone: Tone, alpha = 1): void {
    this.context.globalAlpha = alpha;
    this.context.fillStyle = this.variable(tone);
    this.context.fill(path, "evenodd");
  }

  stroke(path: Path2D, tone: Tone, { width = 1, dash = "solid", alpha = 1 }: Stroke = {}): void {
    Object.assign(this.context, { globalAlpha: alpha, strokeStyle: this.variable(tone), lineWidth: width });
    this.context.setLineDash(dashes[dash]);
    this.context.stroke(path);
  }

  /** On whole pixels, so that a line one wide is sharp. */
  box(x: number, y: number, width: number, height: number, tone: Tone, alpha = 1): void {
    Object.assign(this.context, { globalAlpha: alpha, fillStyle: this.variable(tone) });
    this.context.fillRect(Math.round(x), Math.round(y), Math.round(width), Math.round(height));
  }

  measure(text: string, { bold, size = 11 }: Lettering = {}): number {
    this.context.font = `${bold ? 600 : 400} ${size}px ${this.variable("sans")}`;
    return this.context.measureText(text).width;
  }

  /** `y` is the middle of the line. */
  text(text: string, x: number, y: number, tone: Tone, lettering: Lettering = {}): void {
    const { context } = this;
    const left = x - this.measure(text, lettering) * (lettering.align ?? 0);
    if (lettering.halo) {
      Object.assign(context, { globalAlpha: 0.85, strokeStyle: this.variable(lettering.halo), lineWidth: 3 });
      context.setLineDash([]);
      context.strokeText(text, left, y);
    }
    Object.assign(context, { globalAlpha: 1, fillStyle: this.variable(tone) });
    context.fillText(text, left, y);
  }

  private variable(name: string): string {
    const value = this.variables.get(name) ?? this.style.getPropertyValue(`--${name}`);
    this.variables.set(name, value);
    return value;
  }
}
