import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

import { defineConfig } from "vite";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** jsimgui can load any of four builds of Dear ImGui, a megabyte or two each. The page uses the plain one. */
const oneImGuiBuild = {
  name: "one-imgui-build",
  enforce: "pre",
  resolveId: (id) => (/^\.\/loader-[a-z-]+\.js$/.test(id) ? "\0unused-imgui-build" : null),
  load: (id) => (id === "\0unused-imgui-build" ? "export default null;" : null),
};

/** The licences of what the page carries must travel with it. */
const licences = {
  name: "licences",
  generateBundle() {
    const texts = Object.entries({
      Navwatch: "LICENSE",
      "jsimgui, with Dear ImGui (MIT, copyright Omar Cornut)": "node_modules/@mori2003/jsimgui/LICENSE",
      "IBM Plex": "node_modules/@expo-google-fonts/ibm-plex-sans/LICENSE_FONT",
    }).map(([name, file]) => `== ${name} ==\n\n${readFileSync(path(file), "utf8")}`);
    this.emitFile({ type: "asset", fileName: "licences.txt", source: `\uFEFF${texts.join("\n\n")}` });
  },
};

export default defineConfig({
  root: path("web"),
  base: "./",
  plugins: [oneImGuiBuild, licences],
  resolve: { alias: { "navwatch-core": path("build/wasm/navwatch.js") } },
  worker: { format: "es" },
  build: {
    outDir: path("build/web"),
    emptyOutDir: true,
    target: "es2022",
    // The Content-Security-Policy allows no data: URL.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
    reportCompressedSize: false,
  },
});
