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

  holds(x: number, y: number): boolean {
    return x >= this.x && x < this.right && y >= this.y && y < this.bottom;
  }

  inset(x: number, y: number): Box {
    return new Box(this.x + x, this.y + y, this.width - 2 * x, this.height - 2 * y);
  }

  /** The top `height`, and the rest after a gap. */
  splitTop(height: number, gap = 0): [Box, Box] {
    return [
      new Box(this.x, this.y, this.width, height),
      new Box(this.x, this.y + height + gap, this.width, this.height - height - gap),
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
