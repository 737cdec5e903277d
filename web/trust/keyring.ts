import { failed, type Core, type Failure, type Message } from "../core/types";
import { notKept, onRemembered, pack, recall, remember, unpack } from "../model/preferences";
import type { Holdings, Trust } from "../core/trust";

/** On a dead connection, the alarms that wait behind an encrypted message must not wait long. */
const patienceMs = 5000;

/** This browser's keys and signed updates. They survive a reload, and hold in every tab. */
export class Keyring {
  readonly trust: Trust;
  holdings: Holdings;
  /** Why some of what was kept cannot be used. */
  fault?: string;

  private loading?: Promise<void>;
  private patience?: Promise<void>;

  constructor(
    core: Core,
    private readonly changed: () => void,
  ) {
    this.trust = new core.Trust(() => this.keep());
    this.holdings = this.recall();
    onRemembered("keys", () => {
      this.holdings = this.recall();
      changed();
    });
  }

  /** Loads libsodium if the message needs it. Should that fail, the message's note says so. */
  readonly prepareFor = async (message: Message): Promise<void> => {
    if (!this.trust.needsPrimitives(message)) return;
    this.patience ??= new Promise((resolve) => setTimeout(resolve, patienceMs));
    await Promise.race([this.loadPrimitives(), this.patience]);
  };

  async install(file: Uint8Array): Promise<string | Failure> {
    await this.loadPrimitives();
    const outcome = this.trust.install(file);
    return failed(outcome) || this.keep() ? outcome : { error: notKept };
  }

  /** Returns what went wrong, if anything. */
  remove(id: string): string | undefined {
    this.trust.remove(id);
    return this.keep() ? undefined : notKept;
  }

  private loadPrimitives(): Promise<void> {
    return (this.loading ??= import("./sodium")
      .then(async ({ loadSodium }) => {
        this.trust.usePrimitives(await loadSodium());
      })
      .catch(() => (this.loading = this.patience = undefined)));
  }

  private recall(): Holdings {
    const kept = recall("keys");
    const restored = this.trust.restore(Array.isArray(kept) ? kept.map(unpack) : []);
    this.fault = failed(restored) ? `A key or an update that was kept cannot be used: ${restored.error}.` : undefined;
    return this.trust.list();
  }

  private keep(): boolean {
    this.holdings = this.trust.list();
    // Later, because a Watch may be in the middle of admitting an update.
    queueMicrotask(this.changed);
    return remember("keys", this.trust.files().map(pack));
  }
}
