import { existsSync, readFileSync } from "node:fs";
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

const read = (file) => readFileSync(path(file), "utf8");

/** The C++ libraries come from Debian, which keeps each one's licence in this file. */
function debianLicence(name) {
  const file = `/usr/share/doc/${name}/copyright`;
  if (existsSync(file)) return read(file);
  console.warn(`${file} is missing: add that licence to licences.txt before you pass the page on.`);
  return `The licence of ${name} was not installed where this page was built.`;
}

/** jsimgui carries Dear ImGui without its licence file. Both have the MIT licence. */
function imGuiLicence() {
  return read("node_modules/@mori2003/jsimgui/LICENSE").replace(
    /^Copyright .*/m,
    "Copyright (c) 2014-2026 Omar Cornut",
  );
}

/** The licences of what the page carries must travel with it. */
const licences = {
  name: "licences",
  generateBundle() {
    const texts = Object.entries({
      Navwatch: read("LICENSE"),
      "Dear ImGui": imGuiLicence(),
      jsimgui: read("node_modules/@mori2003/jsimgui/LICENSE"),
      webrtlsdr: read("node_modules/@jtarrio/webrtlsdr/LICENSE"),
      "IBM Plex Sans": read("node_modules/@expo-google-fonts/ibm-plex-sans/LICENSE_FONT"),
      "IBM Plex Mono": read("node_modules/@fontsource/ibm-plex-mono/LICENSE"),
      KissFFT: debianLicence("libkissfft-dev"),
      "nlohmann/json": debianLicence("nlohmann-json3-dev"),
      fmt: debianLicence("libfmt-dev"),
      "Emscripten, with its C and C++ libraries": debianLicence("emscripten"),
    }).map(([name, text]) => `== ${name} ==\n\n${text}`);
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
