/** In CSS pixels. */
export interface Size {
  width: number;
  height: number;
}

/** A canvas that is drawn only when asked and only while it is in sight, at the screen's own density. */
export class Surface {
  private size: Size = { width: 0, height: 0 };
  private due = false;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly draw: (size: Size) => void,
  ) {
    // A canvas in a hidden view has no size, so this also draws it when its view is shown.
    new ResizeObserver(([entry]) => {
      this.size = { width: entry?.contentRect.width ?? 0, height: entry?.contentRect.height ?? 0 };
      this.redraw();
    }).observe(canvas);
    new MutationObserver(this.redraw).observe(document.documentElement, { attributeFilter: ["data-palette"] });
    document.fonts.addEventListener("loadingdone", this.redraw);
    canvas.addEventListener("contextrestored", this.redraw);
    this.watchDensity();
  }

  /** In the next frame, however often it is asked for until then. */
  readonly redraw = (): void => {
    if (this.due || !this.inSight) return;
    this.due = true;
    requestAnimationFrame(this.frame);
  };

  private get inSight(): boolean {
    return this.size.width >= 1 && this.size.height >= 1;
  }

  /** The window may be dragged to another monitor. */
  private readonly watchDensity = (): void => {
    this.redraw();
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", this.watchDensity, { once: true });
  };

  private readonly frame = (): void => {
    this.due = false;
    const { canvas, size } = this;
    if (!this.inSight || canvas.clientWidth === 0) return;
    const [width, height] = [Math.round(size.width * devicePixelRatio), Math.round(size.height * devicePixelRatio)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.draw(size);
  };
}
