// Small things that survive a reload. A browser may refuse to keep them, and the page then goes on without.

const keyOf = (name: string) => `navwatch.v1.${name}`;

export const notKept = "it holds for now, but the browser refused to keep it, so a reload will undo it";

/** One character a byte, as the browser keeps only text, and the core must see a file as it was saved. */
export const pack = (bytes: Uint8Array) => Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
export const unpack = (text: unknown) =>
  Uint8Array.from(typeof text === "string" ? text : "", (each) => each.charCodeAt(0));

export function recall(name: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(keyOf(name)) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/** Returns whether it was kept. */
export function remember(name: string, value: unknown): boolean {
  try {
    localStorage.setItem(keyOf(name), JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** Another tab has changed it. */
export function onRemembered(name: string, listener: () => void): void {
  addEventListener("storage", ({ key }) => {
    if (key === keyOf(name)) listener();
  });
}
