import { fileURLToPath } from "node:url";

import { defineConfig } from "vite";

import { coastline } from "./tools/page/coastline.js";
import { licences } from "./tools/page/licences.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** jsimgui can load any of four builds of Dear ImGui, a megabyte or two each. The page uses the plain one. */
const oneImGuiBuild = {
  name: "one-imgui-build",
  enforce: "pre",
  resolveId: (id) => (/^\.\/loader-[a-z-]+\.js$/.test(id) ? "\0unused-imgui-build" : null),
  load: (id) => (id === "\0unused-imgui-build" ? "export default null;" : null),
};

export default defineConfig({
  root: path("web"),
  base: "./",
  plugins: [oneImGuiBuild, coastline(path("build")), licences(path("."))],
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
