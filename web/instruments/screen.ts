import regularFont from "@expo-google-fonts/ibm-plex-sans/400Regular/IBMPlexSans_400Regular.ttf";
import boldFont from "@expo-google-fonts/ibm-plex-sans/600SemiBold/IBMPlexSans_600SemiBold.ttf";
import { ImFont, ImGui, ImGuiCol, ImGuiImplWeb, ImGuiWindowFlags, ImVec2 } from "@mori2003/jsimgui";

import { styleGraphs } from "./graph";
import { Painter, type Fonts } from "./painter";
import { currentPalette } from "./palette";
import { Surface, type Size } from "./surface";

const fixedWindow = ImGuiWindowFlags.NoDecoration | ImGuiWindowFlags.NoInputs | ImGuiWindowFlags.NoSavedSettings;

async function loadFont(name: string, url: string): Promise<ImFont> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.statusText}`);
  ImGuiImplWeb.LoadFont(name, new Uint8Array(await response.arrayBuffer()));
  // Against its declaration, jsimgui 0.14 returns the bare pointer.
  return ImFont.From(ImGui.GetIO().Fonts.AddFontFromFileTTF(name)) as ImFont;
}

/**
 * Dear ImGui on a canvas, as one fixed window. It only draws: the controls are HTML laid over it, which a keyboard and
 * a screen reader can use, and which cost no frames.
 */
export async function openScreen(
  canvas: HTMLCanvasElement,
  draw: (painter: Painter, size: Size) => void,
): Promise<Surface> {
  await ImGuiImplWeb.Init({ canvas, backend: "webgl2", extensions: true });
  // jsimgui puts the canvas first in the tab order.
  canvas.removeAttribute("tabindex");
  const [regular, bold] = await Promise.all([loadFont("regular.ttf", regularFont), loadFont("bold.ttf", boldFont)]);
  const fonts: Fonts = { regular, bold };
  const style = ImGui.GetStyle();
  style.WindowPadding = style.ItemSpacing = new ImVec2(0, 0);
  style.WindowBorderSize = 0;
  styleGraphs();

  return new Surface(canvas, (size) => {
    const palette = currentPalette();
    ImGuiImplWeb.BeginRender();
    ImGui.PushStyleColor(ImGuiCol.WindowBg, palette.panel);
    ImGui.SetNextWindowPos(new ImVec2(0, 0));
    ImGui.SetNextWindowSize(new ImVec2(size.width + 1, size.height + 1));
    ImGui.Begin("instruments", null, fixedWindow);
    draw(new Painter(palette, fonts), size);
    ImGui.End();
    ImGui.PopStyleColor();
    ImGuiImplWeb.EndRender();
  });
}
