import { roundTicks, type Tick } from "../instruments/scale";
import { Surface, type Size } from "../instruments/surface";
import { element, setText } from "../ui/dom";
import "./chart.css";
import { keyEntry, lineSample } from "./key";
import { Pen, type Dash, type Tone } from "./pen";

export interface Axis {
  /** "Distance" */
  name: string;
  /** "NM" */
  unit: string;
  /** By default, that of the points. */
  range?: [low: number, high: number];
  logarithmic?: boolean;
}

export interface Series {
  name: string;
  /** In order of x. A value that is not finite leaves a gap. */
  points: [x: number, y: number][];
  tone: Tone;
  /** Give each series its own, so that colour is not all that tells them apart. */
  dash?: Dash;
}

export interface PlotData {
  x: Axis;
  y: Axis;
  series: Series[];
}

const margin = { left: 46, top: 26, right: 16, bottom: 40 };
const keySteps = 50;

const inWords = (value: number, { unit }: Axis) => `${Number(value.toPrecision(3))} ${unit}`.replace(/^-/, "−");

/** An axis as a share of its length, from 0 to 1. */
class Ruler {
  private readonly low: number;
  private readonly high: number;

  constructor(
    private readonly axis: Axis,
    values: number[],
  ) {
    const finite = (axis.range ?? values).map((value) => this.straighten(value)).filter(Number.isFinite);
    this.low = finite.length > 0 ? Math.min(...finite) : 0;
    const high = Math.max(...finite);
    this.high = high > this.low ? high : this.low + 1;
  }

  share(value: number): number {
    return (this.straighten(value) - this.low) / (this.high - this.low);
  }

  valueAt(share: number): number {
    const straight = this.low + share * (this.high - this.low);
    return this.axis.logarithmic ? 10 ** straight : straight;
  }

  ticks(count: number): Tick[] {
    if (!this.axis.logarithmic) return roundTicks(this.low, this.high, count);
    const factors = 3 * (this.high - this.low) <= count ? [1, 2, 5] : [1];
    return Array.from({ length: Math.ceil(this.high - this.low) + 1 }, (_, index) => Math.floor(this.low) + index)
      .flatMap((decade) => factors.map((factor) => Number(`${factor}e${decade}`)))
      .filter((value) => Math.abs(this.share(value) - 0.5) <= 0.5001)
      .map((value) => ({ value, label: String(value) }));
  }

  private straighten(value: number): number {
    return this.axis.logarithmic ? Math.log10(value) : value;
  }
}

/** Between the two points either side. */
function valueOf({ points }: Series, x: number): number {
  const after = points.findIndex(([at]) => at >= x);
  const [x1, y1] = points[after] ?? [NaN, NaN];
  const [x0, y0] = points[after - 1] ?? [NaN, NaN];
  return x1 === x ? y1 : y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

/** Curves on two axes, with a key. The pointer or the arrow keys read values off. Put `node` in a box with a size. */
export class Plot {
  readonly node = element("figure", { className: "plot" });

  private readonly canvas = element("canvas", { tabIndex: 0, role: "application" });
  private readonly key = element("ul", { className: "chart-key" });
  private readonly readout = element("output");
  private readonly surface = new Surface(this.canvas, this.draw.bind(this));
  private data?: PlotData;
  /** As a share of the x axis. */
  private cursor?: number;

  /** `label` is what a screen reader calls it. */
  constructor(label: string) {
    const { canvas } = this;
    canvas.ariaLabel = `${label}. The left and right arrow keys read its values.`;
    this.node.append(element("div", {}, canvas), element("figcaption", {}, this.key, this.readout));
    canvas.onpointermove = canvas.onpointerdown = ({ offsetX }) => {
      this.point((offsetX - margin.left) / (canvas.clientWidth - margin.left - margin.right));
    };
    canvas.onkeydown = (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1, Home: -keySteps, End: keySteps }[event.key];
      if (!step) return;
      event.preventDefault();
      this.point((this.cursor ?? 0) + step / keySteps);
    };
  }

  show(data: PlotData): void {
    this.data = data;
    this.key.replaceChildren(...data.series.map(({ name, tone, dash }) => keyEntry(lineSample(tone, dash), name)));
    this.surface.redraw();
  }

  private point(share: number): void {
    this.cursor = Math.max(0, Math.min(1, share));
    this.surface.redraw();
  }

  private draw(size: Size): void {
    const [pen, data] = [Pen.begin(this.canvas, size), this.data];
    if (!pen || !data) return;
    const points = data.series.flatMap((series) => series.points);
    const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
    const grid = new Grid(pen, new Ruler(data.x, xs), new Ruler(data.y, ys));
    grid.drawAxes(data);
    for (const series of data.series) grid.drawSeries(series);
    if (this.cursor === undefined) return;

    const x = grid.drawCursor(this.cursor);
    const values = data.series.map((series) => [series.name, valueOf(series, x)] as const);
    const words = values.filter(([, y]) => Number.isFinite(y)).map(([name, y]) => `${name} ${inWords(y, data.y)}`);
    setText(this.readout, `At ${inWords(x, data.x)}: ${words.join(", ") || "nothing"}`);
  }
}

/** One frame of a plot. */
class Grid {
  private readonly width: number;
  private readonly height: number;

  constructor(
    private readonly pen: Pen,
    private readonly across: Ruler,
    private readonly up: Ruler,
  ) {
    this.width = pen.size.width - margin.left - margin.right;
    this.height = pen.size.height - margin.top - margin.bottom;
  }

  drawAxes({ x, y }: PlotData): void {
    const { pen, width, height } = this;
    const [right, bottom] = [margin.left + width, margin.top + height];
    pen.box(margin.left, margin.top, width, height, "ground");
    for (const { value, label } of this.across.ticks(width / 56)) {
      pen.box(this.toX(value), margin.top, 1, height, "line");
      pen.text(label, this.toX(value), bottom + 12, "muted", { align: 0.5 });
    }
    for (const { value, label } of this.up.ticks(height / 30)) {
      pen.box(margin.left, this.toY(value), width, 1, "line");
      pen.text(label, margin.left - 6, this.toY(value), "muted", { align: 1 });
    }
    pen.text(`${x.name}, ${x.unit}`, right, bottom + 29, "text", { align: 1, size: 12 });
    pen.text(`${y.name}, ${y.unit}`, margin.left, 12, "text", { size: 12 });
  }

  drawSeries({ points, tone, dash }: Series): void {
    const [curve, inside] = [new Path2D(), new Path2D()];
    let joined = false;
    for (const [x, y] of points.map(([x, y]) => [this.toX(x), this.toY(y)] as const)) {
      if (joined) curve.lineTo(x, y);
      else curve.moveTo(x, y);
      joined = Number.isFinite(x + y);
    }
    inside.rect(margin.left, margin.top, this.width, this.height);
    this.pen.context.save();
    this.pen.context.clip(inside);
    this.pen.stroke(curve, tone, { width: 2, dash });
    this.pen.context.restore();
  }

  /** Returns the value of x there. */
  drawCursor(share: number): number {
    this.pen.box(margin.left + share * this.width, margin.top, 1, this.height, "text", 0.7);
    return this.across.valueAt(share);
  }

  private toX(value: number): number {
    return margin.left + this.across.share(value) * this.width;
  }

  private toY(value: number): number {
    return margin.top + (1 - this.up.share(value)) * this.height;
  }
}
