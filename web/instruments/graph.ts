// ImPlot gives each graph its frame, axes and grid. jsimgui 0.14 cannot set the colour of ImPlot's own lines, so the
// curves go through the draw list.

import { ImAxis, ImGui, ImPlot, ImVec2 } from "@mori2003/jsimgui";

import { Box } from "./box";
import type { Painter } from "./painter";
import { withAlpha } from "./palette";
import type { Unit } from "./scale";

export interface Scale {
  range: [low: number, high: number];
  /** What the ticks are counted in. Without one, they are bare numbers. */
  unit?: Unit;
  unlabelled?: boolean;
}

// jsimgui leaves out ImPlot's enums. These are from implot.h, version 1.1.
const plotFlags = { noTitle: 1, noLegend: 2, noMouseText: 4, noInputs: 8, noMenus: 16, noBoxSelect: 32, noFrame: 64 };
const axisFlags = { noLabel: 1, noTickMarks: 4, noTickLabels: 8 };
const colours = { plotBg: 1, axisText: 8, axisGrid: 9 };
const styles = { plotMinSize: 1, plotBorderSize: 2, minorAlpha: 3, plotPadding: 10, labelPadding: 11 };
const always = 1;

const plain = Object.values(plotFlags).reduce((all, flag) => all | flag);

/** Once, for every graph. */
export function styleGraphs(): void {
  ImPlot.PushStyleVarImVec2(styles.plotMinSize, new ImVec2(1, 1));
  ImPlot.PushStyleVarImVec2(styles.plotPadding, new ImVec2(0, 0));
  ImPlot.PushStyleVarImVec2(styles.labelPadding, new ImVec2(5, 3));
  ImPlot.PushStyleVar(styles.plotBorderSize, 0);
  ImPlot.PushStyleVar(styles.minorAlpha, 1);
}

/** The inside of a graph. */
export class Graph {
  constructor(
    private readonly painter: Painter,
    readonly box: Box,
    private readonly x: Scale,
    private readonly y: Scale,
  ) {}

  toX(value: number): number {
    const [low, high] = this.x.range;
    return this.box.x + (this.box.width * (value - low)) / (high - low);
  }

  /** What is off the scale lies along its edge. */
  toY(value: number): number {
    const [low, high] = this.y.range;
    return this.box.bottom - 1 - (this.box.height - 2) * Math.min(1, Math.max(0, (value - low) / (high - low)));
  }

  /** Values that are evenly spaced from edge to edge. */
  trace(values: ArrayLike<number>, colour: number): void {
    const step = this.box.width / values.length;
    this.painter.path(
      Array.from(values, (value, index) => [this.box.x + step * (index + 0.5), this.toY(value)]),
      colour,
    );
  }
}

function setUp(axis: number, { range: [low, high], unit = { name: "", size: 1 }, unlabelled }: Scale): void {
  const { noLabel, noTickMarks, noTickLabels } = axisFlags;
  ImPlot.SetupAxis(axis, "", noLabel | noTickMarks | (unlabelled ? noTickLabels : 0));
  ImPlot.SetupAxisLimits(axis, low / unit.size, high / unit.size, always);
  ImPlot.SetupAxisFormat(axis, `%.9g ${unit.name}`.trim());
}

/** Returns the inside, unless the graph is out of sight. `id` must differ from that of the others. */
export function drawGraph(
  painter: Painter,
  id: string,
  box: Box,
  [x, y]: [Scale, Scale],
  content: (graph: Graph) => void,
): Graph | undefined {
  const { palette } = painter;
  ImPlot.PushStyleColor(colours.plotBg, palette.ground);
  ImPlot.PushStyleColor(colours.axisText, palette.muted);
  ImPlot.PushStyleColor(colours.axisGrid, withAlpha(palette.line, 0.8));
  ImGui.SetCursorScreenPos(new ImVec2(box.x, box.y));
  let graph: Graph | undefined;
  painter.withFont({ size: 11 }, () => {
    if (!ImPlot.BeginPlot(`##${id}`, new ImVec2(box.width, box.height), plain)) return;
    setUp(ImAxis.X1, x);
    setUp(ImAxis.Y1, y);
    const [corner, size] = [ImPlot.GetPlotPos(), ImPlot.GetPlotSize()];
    graph = new Graph(painter, new Box(corner.x, corner.y, size.x, size.y), x, y);
    ImPlot.PushPlotClipRect();
    content(graph);
    ImPlot.PopPlotClipRect();
    ImPlot.EndPlot();
  });
  ImPlot.PopStyleColor(3);
  return graph;
}
