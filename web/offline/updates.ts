const script = "service-worker.js";
/** A watch stays open for weeks, and a browser looks for a new version only when a page is opened. */
const lookEveryMs = 3600_000;

/** The copy of the page that the browser keeps, and the newer one that may be waiting. */
export class Updates {
  /** Nothing over plain HTTP, or where the browser's settings forbid it. The page needs none of it. */
  static async start(changed: () => void): Promise<Updates | undefined> {
    try {
      return new Updates(await navigator.serviceWorker.register(script, { updateViaCache: "none" }), changed);
    } catch {
      return undefined;
    }
  }

  private constructor(
    private readonly registration: ServiceWorkerRegistration,
    changed: () => void,
  ) {
    const follow = () => {
      for (const worker of [registration.installing, registration.waiting, registration.active]) {
        worker?.addEventListener("statechange", changed);
      }
    };
    follow();
    registration.addEventListener("updatefound", follow);
    addEventListener("online", () => void this.look());
    setInterval(() => void this.look(), lookEveryMs);
    void this.look();
  }

  get worksOffline(): boolean {
    return this.registration.active?.state === "activated";
  }

  get isWaiting(): boolean {
    return this.worksOffline && this.registration.waiting !== null;
  }

  /** Reloads the page as the new version, unless another window has the old one open. Resolves to whether it will. */
  async take(): Promise<boolean> {
    const { waiting } = this.registration;
    if (!waiting) return false;
    const { port1, port2 } = new MessageChannel();
    waiting.postMessage("take-over", [port2]);
    const { data: alone } = await new Promise<MessageEvent<boolean>>((resolve) => (port1.onmessage = resolve));
    while (alone && waiting.state !== "activated" && waiting.state !== "redundant") {
      await new Promise((resolve) => (waiting.onstatechange = resolve));
    }
    if (alone) location.reload();
    return alone;
  }

  private async look(): Promise<void> {
    try {
      await this.registration.update();
    } catch {
      // Being offline is no fault. But if something else now lives at this address, the kept page must not hide it.
      const answer = navigator.onLine ? await fetch(script, { cache: "no-store" }).catch(() => undefined) : undefined;
      if (answer?.status === 404) await this.registration.unregister();
    }
  }
}
