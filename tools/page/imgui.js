// Fits jsimgui 0.14 to the page. Its version is pinned, and a build fails if a later one no longer fits these edits.

const wantedBuild = "loader-extensions.js";
const unused = "\0unused-imgui-build";

// Emscripten's binding writes each call between JavaScript and C++ as text, and compiles that with `new Function`. The
// Content-Security-Policy forbids it, so these closures take the place of the two generators. They stand inside
// Emscripten's own functions, and use the variables there.

const intoCpp = `
  var sent = argTypes.slice(isClassMethodFunc ? 1 : 2);
  var invokerFn = function (...values) {
    if (isClassMethodFunc) values.unshift(this);
    const cleanUp = needsDestructorStack ? [] : null;
    const wired = sent.map((type, index) => type.toWireType(cleanUp, values[index]));
    const result = cppInvokerFunc(cppTargetFunc, ...wired);
    if (cleanUp) runDestructors(cleanUp);
    else sent.forEach((type, index) => type.destructorFunction?.(wired[index]));
    return returns ? retType.fromWireType(result) : undefined;
  };`;

const outOfCpp = `
  var invokerFunction = (handle, methodName, destructorsRef, address) => {
    const values = argFromPtr.map((read, index) => read(address + index * GenericWireTypeSize));
    const result = [
      () => Emval.toValue(handle)(...values),
      () => Emval.toValue(handle)[getStringOrSymbol(methodName)](...values),
      () => new (Emval.toValue(handle))(...values),
      () => values[0],
    ][kind]();
    return retType.isVoid ? undefined : emval_returnValue(toReturnWire, destructorsRef, result);
  };`;

const edits = [
  [
    "let invokerFactory=createJsInvoker(argTypes,isClassMethodFunc,returns,isAsync);" +
      "var invokerFn=invokerFactory(...closureArgs);",
    intoCpp,
  ],
  ["var invokerFunction=new Function(Object.keys(captures),functionBody)(...Object.values(captures));", outOfCpp],
];

function withoutEval(code) {
  return edits.reduce((edited, [before, after]) => {
    if (!edited.includes(before)) throw new Error(`jsimgui has changed, and no longer holds: ${before}`);
    return edited.replace(before, () => after);
  }, code);
}

/** A Vite plug-in. jsimgui can load any of four builds, a megabyte or two each: the page uses the one with ImPlot. */
export const imGui = {
  name: "imgui",
  enforce: "pre",
  resolveId: (id) => (/^\.\/loader[a-z-]*\.js$/.test(id) && !id.endsWith(wantedBuild) ? unused : null),
  load: (id) => (id === unused ? "export default null;" : null),
  transform: (code, id) => (id.includes(`/${wantedBuild}`) ? { code: withoutEval(code), map: null } : null),
};
