import regularFont from "@expo-google-fonts/ibm-plex-sans/400Regular/IBMPlexSans_400Regular.ttf";
import boldFont from "@expo-google-fonts/ibm-plex-sans/600SemiBold/IBMPlexSans_600SemiBold.ttf";
import { ImGui, ImGuiCol, ImGuiImplWeb, ImGuiWindowFlags, ImVec2, ImFont } from "@mori2003/jsimgui";

import { Box, Painter, type Fonts } from "./painter";
import { readPalette } from "./palette";

/** Dear ImGui takes one queued input a frame, and shows the effect of a click in the frame after. */
const framesAfterInput = 4;
const inputEvents = ["pointermove", "pointerdown", "pointerup", "pointerleave", "wheel", "touchstart", "touchend"];

async function loadFont(name: string, url: string): Promise<ImFont> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.statusText}`);
  ImGuiImplWeb.LoadFont(name, new Uint8Array(await response.arrayBuffer()));
  // Against its declaration, jsimgui 0.14 returns the bare pointer.
  return ImFont.From(ImGui.GetIO().Fonts.AddFontFromFileTTF(name)) as ImFont;
}

/** Dear ImGui on a canvas: one fixed window, drawn only when asked, at the screen's own density. */
export class Screen {
  private readonly palette = readPalette();
  private framesDue = 0;

  static async create(canvas: HTMLCanvasElement, draw: (painter: Painter, box: Box) => void): Promise<Screen> {
    await ImGuiImplWeb.Init({ canvas, backend: "webgl2" });
    const [regular, bold] = await Promise.all([loadFont("regular.ttf", regularFont), loadFont("bold.ttf", boldFont)]);
    return new Screen(canvas, { regular, bold }, draw);
  }

  private constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly fonts: Fonts,
    private readonly draw: (painter: Painter, box: Box) => void,
  ) {
    const style = ImGui.GetStyle();
    style.WindowPadding = style.ItemSpacing = new ImVec2(0, 0);
    style.WindowBorderSize = 0;
    style.ScrollbarSize = 12;

    // jsimgui puts the canvas first in the tab order, though it has nothing for a keyboard.
    canvas.removeAttribute("tabindex");
    canvas.addEventListener("pointerleave", (event) => {
      if (event.pointerType === "mouse") ImGui.GetIO().AddMousePosEvent(-1, -1);
    });
    for (const type of inputEvents)
      canvas.addEventListener(type, this.redraw.bind(this, framesAfterInput), { passive: true });
    new ResizeObserver(this.redraw.bind(this, 2)).observe(canvas);
    this.watchDensity();
  }

  redraw(frames = 1): void {
    if (this.framesDue === 0) requestAnimationFrame(this.frame);
    this.framesDue = Math.max(this.framesDue, frames);
  }

  /** The window may be dragged to another monitor. */
  private readonly watchDensity = (): void => {
    this.redraw();
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", this.watchDensity, { once: true });
  };

  private readonly frame = (): void => {
    if (--this.framesDue > 0) requestAnimationFrame(this.frame);
    const { canvas, palette } = this;
    const box = new Box(0, 0, canvas.clientWidth, canvas.clientHeight);
    if (box.width === 0 || box.height === 0) return;

    const [width, height] = [Math.round(box.width * devicePixelRatio), Math.round(box.height * devicePixelRatio)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });

    ImGuiImplWeb.BeginRender();
    const colours = [
      [ImGuiCol.WindowBg, palette.panel],
      [ImGuiCol.ScrollbarBg, palette.panel],
      [ImGuiCol.ScrollbarGrab, palette.line],
    ] as const;
    for (const [role, colour] of colours) ImGui.PushStyleColor(role, colour);
    ImGui.SetNextWindowPos(box.min);
    ImGui.SetNextWindowSize(box.max);
    ImGui.Begin(
      "instruments",
      null,
      ImGuiWindowFlags.NoDecoration | ImGuiWindowFlags.NoMove | ImGuiWindowFlags.NoSavedSettings,
    );
    this.draw(new Painter(palette, this.fonts), box);
    ImGui.End();
    ImGui.PopStyleColor(colours.length);
    ImGuiImplWeb.EndRender();
  };
}
