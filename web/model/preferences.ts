// Small things that survive a reload. A browser may refuse to keep them, and the page then goes on without.

const keyOf = (name: string) => `navwatch.v1.${name}`;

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
