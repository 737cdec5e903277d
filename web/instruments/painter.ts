import { ImGui, ImGuiCol, ImVec2, type ImDrawList, type ImFont, type ImTextureRef } from "@mori2003/jsimgui";

import type { Palette } from "./palette";

/** In CSS pixels. */
export class Box {
  constructor(
    readonly x: number,
    readonly y: number,
    readonly width: number,
    readonly height: number,
  ) {}

  get right(): number {
    return this.x + this.width;
  }

  get bottom(): number {
    return this.y + this.height;
  }

  get min(): ImVec2 {
    return new ImVec2(this.x, this.y);
  }

  get max(): ImVec2 {
    return new ImVec2(this.right, this.bottom);
  }

  inset(x: number, y: number): Box {
    return new Box(this.x + x, this.y + y, this.width - 2 * x, this.height - 2 * y);
  }

  /** The top `height`, and the rest. */
  splitTop(height: number): [Box, Box] {
    return [
      new Box(this.x, this.y, this.width, height),
      new Box(this.x, this.y + height, this.width, this.height - height),
    ];
  }

  /** The left `width`, and the rest after a gap. */
  splitLeft(width: number, gap: number): [Box, Box] {
    return [
      new Box(this.x, this.y, width, this.height),
      new Box(this.x + width + gap, this.y, this.width - width - gap, this.height),
    ];
  }
}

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

/** Draws into the current Dear ImGui window. */
export class Painter {
  private readonly list: ImDrawList = ImGui.GetWindowDrawList();

  constructor(
    readonly palette: Palette,
    private readonly fonts: Fonts,
  ) {}

  /** For a child window, which has its own draw list. */
  forCurrentWindow(): Painter {
    return new Painter(this.palette, this.fonts);
  }

  measure(text: string, style: TextStyle = {}): number {
    this.place(text, ImGui.GetWindowPos(), { ...style, colour: transparent });
    return ImGui.GetItemRectSize().x;
  }

  /** `y` is the middle of the line. */
  text(text: string, x: number, y: number, style: TextStyle = {}): void {
    const { size = usualSize, align = 0, maxWidth } = style;
    let shown = text;
    for (let length = text.length - 1; maxWidth && length > 0 && this.measure(shown, style) > maxWidth; length--) {
      shown = `${text.slice(0, length)}…`;
    }
    const left = align === 0 ? x : x - this.measure(shown, style) * align;
    this.place(shown, new ImVec2(Math.round(left), Math.floor(y - (size * linePerEm) / 2)), style);
  }

  caption(text: string, x: number, y: number): void {
    this.text(text.toUpperCase(), x, y, { colour: this.palette.muted, size: 11, bold: true });
  }

  /** Small grey text, as on a scale. */
  note(text: string, x: number, y: number, style: TextStyle = {}): void {
    this.text(text, x, y, { colour: this.palette.muted, size: 11, ...style });
  }

  fill(box: Box, colour: number, rounding = 0): void {
    this.list.AddRectFilled(box.min, box.max, colour, rounding);
  }

  /** A filled box is sharp at any density, where a stroked line is not. */
  horizontal(x: number, y: number, width: number, colour = this.palette.line): void {
    this.fill(new Box(Math.round(x), Math.round(y), width, 1), colour);
  }

  vertical(x: number, y: number, height: number, colour = this.palette.line): void {
    this.fill(new Box(Math.round(x), Math.round(y), 1, height), colour);
  }

  line(x1: number, y1: number, x2: number, y2: number, colour: number): void {
    this.list.AddLine(new ImVec2(x1, y1), new ImVec2(x2, y2), colour);
  }

  disc(x: number, y: number, radius: number, colour: number): void {
    this.list.AddCircleFilled(new ImVec2(x, y), radius, colour);
  }

  ring(x: number, y: number, radius: number, colour: number): void {
    this.list.AddCircle(new ImVec2(x, y), radius, colour, 0, 1.5);
  }

  /** Values from edge to edge of the box, with `low` at its bottom and `high` at its top. */
  trace(box: Box, values: ArrayLike<number>, [low, high]: [number, number], colour: number): void {
    for (let index = 0; index < values.length; index++) {
      const share = Math.min(1, Math.max(0, ((values[index] ?? low) - low) / (high - low)));
      this.list.PathLineTo(
        new ImVec2(box.x + (box.width * (index + 0.5)) / values.length, box.bottom - share * box.height),
      );
    }
    this.list.PathStroke(colour, 1.2);
  }

  /** The top `share` of a texture. */
  image(box: Box, texture: ImTextureRef, share: number): void {
    this.list.AddImage(texture, box.min, box.max, new ImVec2(0, 0), new ImVec2(1, share));
  }

  /** As a text item, because jsimgui 0.14 hands a bad end pointer to AddText and CalcTextSize. */
  private place(text: string, at: ImVec2, { colour = this.palette.text, size = usualSize, bold }: TextStyle): void {
    ImGui.SetCursorScreenPos(at);
    ImGui.PushFontFloat(bold ? this.fonts.bold : this.fonts.regular, size * linePerEm);
    ImGui.PushStyleColor(ImGuiCol.Text, colour);
    ImGui.Text(text);
    ImGui.PopStyleColor();
    ImGui.PopFont();
  }
}
