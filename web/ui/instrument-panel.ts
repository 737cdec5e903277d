import type { Station } from "../model/station";
import { byId, setText } from "./dom";

/** Dear ImGui loads after the rest of the page, which works without it. */
export async function showInstruments(station: Station): Promise<void> {
  const canvas = byId("instruments", HTMLCanvasElement);
  const doWithout = (reason: string) => {
    const note = byId("no-instruments", HTMLElement);
    setText(note, `${reason} Messages are received as usual.`);
    note.hidden = false;
    canvas.hidden = true;
    document.body.classList.add("without-instruments");
  };

  const gl = canvas.getContext("webgl2", {
    alpha: false,
    antialias: false,
    depth: false,
    powerPreference: "low-power",
  });
  if (!gl) {
    doWithout("The waterfall needs WebGL2, which this browser does not offer.");
    return;
  }
  canvas.addEventListener("webglcontextlost", () => {
    doWithout("The browser’s graphics were reset, and the waterfall is off until the page is reloaded.");
  });
  try {
    const { startInstruments } = await import("../instruments/instruments");
    await startInstruments(canvas, gl, station);
  } catch (cause) {
    console.error(cause);
    doWithout("The waterfall did not load.");
  }
}
