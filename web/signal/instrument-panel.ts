import { figuresOf, misOf, tisOf, type Figure } from "../instruments/figures";
import type { Readings } from "../instruments/instruments";
import type { Surface } from "../instruments/surface";
import { shownStatus } from "../model/last-heard";
import { element, region, setText } from "../ui/dom";
import { factList } from "../ui/labels";
import type { Dial } from "./dial";

const graphics: WebGLContextAttributes = { alpha: false, antialias: false, depth: false, powerPreference: "low-power" };

function figuresIn({ selected, over }: Readings): Figure[] {
  if (!selected) return [];
  const status = shownStatus(selected, over);
  const from = (stream: string, rows: Figure[]) => rows.map(([label, value]): Figure => [`${stream}: ${label}`, value]);
  const signalling = status.system === "navdat" ? [...from("MIS", misOf(status)), ...from("TIS", tisOf(status))] : [];
  return [...figuresOf(status), ...signalling];
}

/** The canvas, and its figures as text: for a screen reader, and for a browser that cannot draw it. */
export class InstrumentPanel {
  readonly node = element("div", { className: "instruments" });

  private readonly canvas = element("canvas", { role: "img", ariaLabel: "Spectrum, waterfall and signal quality" });
  private readonly screen = element("div", { className: "screen", ariaBusy: "true" });
  private readonly excuse = element("p", { id: "no-instruments", className: "hint", hidden: true });
  private readonly figures = element("section", { className: "unseen", ariaLabel: "Figures" });
  private readonly fillFigures = region(this.figures, (rows: Figure[]) => [
    factList(rows.map(([label, value]) => ({ label, value }))),
  ]);
  private starting?: Promise<void>;
  private surface?: Surface;

  constructor(
    private readonly dial: Dial,
    private readonly read: () => Readings,
  ) {
    this.screen.append(this.canvas, dial.node);
    this.node.append(this.screen, this.excuse, this.figures);
  }

  /** Dear ImGui is fetched only when there is first something to show. */
  redraw(): void {
    this.starting ??= this.start();
    this.fillFigures(figuresIn(this.read()));
    this.surface?.redraw();
  }

  private async start(): Promise<void> {
    const gl = this.canvas.getContext("webgl2", graphics);
    if (!gl) {
      this.doWithout("The waterfall needs WebGL2, which this browser does not offer.");
      return;
    }
    this.canvas.addEventListener("webglcontextlost", () => {
      this.doWithout("The browser’s graphics were reset, and the waterfall is off until the page is reloaded.");
    });
    try {
      const { startInstruments } = await import("../instruments/instruments");
      this.surface = await startInstruments(this.canvas, gl, this.read, ({ face, leastHeight }) => {
        this.dial.place(face);
        this.screen.style.minHeight = `${leastHeight}px`;
        this.screen.ariaBusy = "false";
      });
    } catch (cause) {
      console.error(cause);
      this.doWithout("The waterfall did not load.");
    }
  }

  private doWithout(reason: string): void {
    setText(this.excuse, `${reason} Messages are received as usual.`);
    this.excuse.hidden = false;
    this.screen.hidden = true;
    this.figures.classList.remove("unseen");
  }
}
