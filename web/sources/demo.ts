import type { Origin } from "../core/types";
import { LiveSource } from "../model/live-source";
import type { WorkerEvent } from "../worker/protocol";

/** Simulated stations, made and decoded in the page. */
export class Demo extends LiveSource {
  constructor(changed: () => void) {
    super(changed);
    this.send({ type: "demo" });
  }

  override get name(): string {
    return "Demo";
  }

  override get origins(): Origin[] {
    return ["simulated"];
  }

  order(): Promise<string> {
    return Promise.resolve("the demo has no radio");
  }

  stop(): void {
    this.end();
  }

  protected handle(event: WorkerEvent): void {
    if (event.type === "watch") this.setWatch(event.watch);
  }
}
