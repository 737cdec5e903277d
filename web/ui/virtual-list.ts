import { element, setChildren } from "./dom";

/** Rows kept beyond each edge, so that a quick scroll shows no blank. */
const margin_px = 300;

export interface RowKind<Row> {
  /** Rows with one key share an element, which so keeps its place under the pointer. */
  key(row: Row): string;
  height_px(row: Row): number;
  /** Makes the row's element, or brings it up to date. */
  draw(row: Row, node?: HTMLElement): HTMLElement;
}

/** A list of any length, of which only the rows in sight are in the document. */
export class VirtualList<Row> {
  private rows: Row[] = [];
  /** Each row's top, and last the bottom of the list. */
  private tops = [0];
  private nodes = new Map<string, HTMLElement>();
  private readonly canvas = element("div", { className: "virtual-rows" });

  constructor(
    private readonly scroller: HTMLElement,
    private readonly kind: RowKind<Row>,
  ) {
    scroller.append(this.canvas);
    scroller.addEventListener("scroll", this.draw.bind(this), { passive: true });
    new ResizeObserver(this.draw.bind(this)).observe(scroller);
  }

  /** What is being read stays where it is when rows are added above it. */
  setRows(rows: Row[]): void {
    const { scrollTop } = this.scroller;
    const first = this.indexAt(scrollTop);
    const anchor = this.rows[first];
    const into_px = scrollTop - this.top(first);

    this.rows = rows;
    this.tops = [0];
    for (const [index, row] of rows.entries()) this.tops.push(this.top(index) + this.kind.height_px(row));
    this.canvas.style.height = `${this.top(rows.length)}px`;

    const key = scrollTop > 0 && anchor !== undefined ? this.kind.key(anchor) : undefined;
    const place = key === undefined ? -1 : rows.findIndex((row) => this.kind.key(row) === key);
    if (place >= 0) this.scroller.scrollTop = this.top(place) + into_px;
    this.draw();
  }

  reveal(index: number): void {
    const { scrollTop, clientHeight } = this.scroller;
    this.scroller.scrollTop = Math.min(this.top(index), Math.max(scrollTop, this.top(index + 1) - clientHeight));
    this.draw();
  }

  draw(): void {
    const { scrollTop, clientHeight } = this.scroller;
    const first = this.indexAt(scrollTop - margin_px);
    const before = this.nodes;
    this.nodes = new Map();
    for (const [offset, row] of this.rows
      .slice(first, this.indexAt(scrollTop + clientHeight + margin_px) + 1)
      .entries()) {
      const key = this.kind.key(row);
      const node = this.kind.draw(row, before.get(key));
      node.style.top = `${this.top(first + offset)}px`;
      node.style.height = `${this.kind.height_px(row)}px`;
      this.nodes.set(key, node);
    }
    setChildren(this.canvas, [...this.nodes.values()]);
  }

  private top(index: number): number {
    return this.tops[index] ?? 0;
  }

  private indexAt(y_px: number): number {
    let [low, high] = [0, this.rows.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.top(middle) <= y_px) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
