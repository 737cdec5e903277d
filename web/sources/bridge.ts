import type { Message } from "../core/types";
import { LiveSource } from "../model/live-source";
import type { Order } from "../model/watch";
import type { WorkerEvent } from "../worker/protocol";

/** The bridge that served this page. */
export class Bridge extends LiveSource {
  private readonly awaitingReply = new Map<number, (error?: string) => void>();
  private nextOrderId = 0;

  /** A bridge marks the page that it serves, so a static host is never asked for what it lacks. */
  static isPresent(): boolean {
    return document.querySelector('meta[name="navwatch-bridge"]') !== null;
  }

  constructor(changed: () => void) {
    super(changed);
    this.send({ type: "listen", url: new URL("api/v1/", document.baseURI).href });
  }

  order(order: Order): Promise<string | undefined> {
    const id = this.nextOrderId++;
    this.send({ type: "order", id, order });
    return new Promise((resolve) => this.awaitingReply.set(id, resolve));
  }

  protected override keep(message: Message): void {
    this.inbox.merge(message);
  }

  protected handle(event: WorkerEvent): void {
    if (event.type === "watch") this.setWatch(event.watch);
    if (event.type !== "reply") return;
    this.awaitingReply.get(event.id)?.(event.error);
    this.awaitingReply.delete(event.id);
  }
}
