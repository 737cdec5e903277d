import type { Point } from "./mercator";

/** Points are in CSS pixels from the canvas's top left. Without one, the middle is meant. */
export interface Steering {
  drag(x: number, y: number): void;
  zoom(factor: number, about?: Point): void;
  /** `reach` is how far off a finger or a mouse may be. */
  click(at: Point | undefined, reach: number): void;
  hover(at: Point | undefined): void;
  home(): void;
}

/** A hand that moves less than this meant to click. */
const tremor = 6;
const keyStep = 64;
const reach = { mouse: 12, finger: 22 };

const arrows: Record<string, [x: number, y: number] | undefined> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const zoomKeys: Record<string, number | undefined> = { "+": 2, "=": 2, "-": 0.5, _: 0.5 };

const pointOf = ({ offsetX, offsetY }: MouseEvent): Point => ({ x: offsetX, y: offsetY });
const between = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

/** One pointer drags, and two pinch. */
function followPointers(canvas: HTMLCanvasElement, steering: Steering): void {
  const held = new Map<number, Point>();
  let moved = false;

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    held.set(event.pointerId, pointOf(event));
    moved = held.size > 1;
  });
  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [held.get(event.pointerId), pointOf(event)];
    if (!from) steering.hover(to);
    if (!from || !(moved ||= between(from, to) > tremor)) return;
    held.set(event.pointerId, to);
    const [, other] = [...held].find(([id]) => id !== event.pointerId) ?? [];
    steering.drag((to.x - from.x) / held.size, (to.y - from.y) / held.size);
    if (!other || between(from, other) < 1) return;
    steering.zoom(between(to, other) / between(from, other), { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
  });
  canvas.addEventListener("pointerup", (event) => {
    if (!held.delete(event.pointerId) || moved) return;
    steering.click(pointOf(event), event.pointerType === "touch" ? reach.finger : reach.mouse);
  });
  canvas.addEventListener("pointercancel", (event) => held.delete(event.pointerId));
  canvas.addEventListener("pointerleave", () => {
    steering.hover(undefined);
  });
}

function obeyKey({ key, shiftKey }: KeyboardEvent, steering: Steering): boolean {
  const [arrow, factor, step] = [arrows[key], zoomKeys[key], shiftKey ? keyStep / 8 : keyStep];
  if (arrow) steering.drag(arrow[0] * step, arrow[1] * step);
  else if (factor) steering.zoom(factor);
  else if (key === "Enter" || key === " ") steering.click(undefined, keyStep * 0.75);
  else if (key === "Home") steering.home();
  else return false;
  return true;
}

/** Mouse, touch and keyboard, each of which can do all that the others can. */
export function steer(canvas: HTMLCanvasElement, steering: Steering): void {
  followPointers(canvas, steering);
  const turn = (event: WheelEvent) => {
    event.preventDefault();
    // A pinch on a touchpad comes as small turns with the control key.
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? (event.ctrlKey ? 4 : 1) : 32);
    steering.zoom(2 ** Math.max(-1, Math.min(1, -pixels / 240)), pointOf(event));
  };
  canvas.addEventListener("wheel", turn, { passive: false });
  canvas.addEventListener("dblclick", (event) => {
    steering.zoom(event.shiftKey ? 0.5 : 2, pointOf(event));
  });
  canvas.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey && obeyKey(event, steering)) event.preventDefault();
  });
}
