// vite.config.js points this name at the module that CMake builds.
declare module "navwatch-core" {
  export default function load(): Promise<import("./types").Core>;
}
