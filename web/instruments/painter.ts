import { ImGui, ImGuiCol, ImVec2, type ImDrawList, type ImFont, type ImTextureRef } from "@mori2003/jsimgui";

import { Box } from "./box";
import type { Palette } from "./palette";

export interface Fonts {
  regular: ImFont;
  bold: ImFont;
}

export interface TextStyle {
  colour?: number;
  /** As in CSS. */
  size?: number;
  bold?: boolean;
  /** 0 puts the text's left edge at x, 1 its right edge. */
  align?: number;
  /** Longer text ends in an ellipsis. */
  maxWidth?: number;
}

/** Dear ImGui sizes a font by its line, CSS by its em. This is IBM Plex Sans's ratio. */
const linePerEm = 1.3;
const usualSize = 13;
const transparent = 0;

const cornersOf = ({ x, y, right, bottom }: Box) => [new ImVec2(x, y), new ImVec2(right, bottom)] as const;

/** Draws into the current Dear ImGui window. */
export class Painter {
  private readonly list: ImDrawList = ImGui.GetWindowDrawList();

  constructor(
    readonly palette: Palette,
    private readonly fonts: Fonts,
  ) {}

  withFont({ size = usualSize, bold }: TextStyle, draw: () => void): void {
    ImGui.PushFontFloat(bold ? this.fonts.bold : this.fonts.regular, size * linePerEm);
    draw();
    ImGui.PopFont();
  }

  measure(text: string, style: TextStyle = {}): number {
    this.place(text, ImGui.GetWindowPos(), { ...style, colour: transparent });
    return ImGui.GetItemRectSize().x;
  }

  /** `y` is the middle of the line. */
  text(text: string, x: number, y: number, style: TextStyle = {}): void {
    const { size = usualSize, align = 0, maxWidth } = style;
    let shown = text;
    for (
      let length = text.length - 1;
      maxWidth !== undefined && length > 0 && this.measure(shown, style) > maxWidth;
      length--
    ) {
      shown = `${text.slice(0, length)}…`;
    }
    const left = align === 0 ? x : x - this.measure(shown, style) * align;
    this.place(shown, new ImVec2(Math.round(left), Math.floor(y - (size * linePerEm) / 2)), style);
  }

  /** Small grey text, as on a scale. */
  note(text: string, x: number, y: number, style: TextStyle = {}): void {
    this.text(text, x, y, { colour: this.palette.muted, size: 11, ...style });
  }

  fill(box: Box, colour: number, rounding = 0): void {
    this.list.AddRectFilled(...cornersOf(box), colour, rounding);
  }

  /** A filled box is sharp at any density, where a stroked line is not. */
  horizontal(x: number, y: number, width: number, colour = this.palette.line): void {
    this.fill(new Box(Math.round(x), Math.round(y), width, 1), colour);
  }

  line(x1: number, y1: number, x2: number, y2: number, colour: number): void {
    this.list.AddLine(new ImVec2(x1, y1), new ImVec2(x2, y2), colour);
  }

  path(points: [x: number, y: number][], colour: number, width = 1.2): void {
    for (const [x, y] of points) this.list.PathLineTo(new ImVec2(x, y));
    this.list.PathStroke(colour, width);
  }

  /** The top `share` of a texture. */
  image(box: Box, texture: ImTextureRef, share: number): void {
    this.list.AddImage(texture, ...cornersOf(box), new ImVec2(0, 0), new ImVec2(1, share));
  }

  /** As a text item, because jsimgui 0.14 hands a bad end pointer to AddText and CalcTextSize. */
  private place(text: string, at: ImVec2, style: TextStyle): void {
    ImGui.SetCursorScreenPos(at);
    ImGui.PushStyleColor(ImGuiCol.Text, style.colour ?? this.palette.text);
    this.withFont(style, () => {
      ImGui.Text(text);
    });
    ImGui.PopStyleColor();
  }
}
