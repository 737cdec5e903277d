import type { Refusal } from "../core/transmit";
import type { Answers, GeneratorEvent, Progress, Request } from "./protocol";

/** A Worker that makes signals. */
export class Generator {
  private readonly worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  private readonly waiting: ((answer: Answers[keyof Answers] | Refusal) => void)[] = [];
  private closed?: Refusal;

  constructor(onProgress?: (progress: Progress) => void) {
    this.worker.onmessage = ({ data: event }: MessageEvent<GeneratorEvent>) => {
      if (event.type === "answer") this.waiting.shift()?.(event.answer);
      else onProgress?.(event);
    };
    this.worker.onerror = () => {
      this.close("the generator did not load. Check the connection, and reload the page");
    };
  }

  ask<Type extends Request["type"]>(request: Request & { type: Type }): Promise<Answers[Type] | Refusal> {
    if (this.closed) return Promise.resolve(this.closed);
    this.worker.postMessage(request);
    return new Promise((resolve) => this.waiting.push(resolve as (answer: unknown) => void));
  }

  /** What is still unanswered is refused, for this reason. */
  close(error = "cancelled"): void {
    this.worker.terminate();
    this.closed = { error };
    for (const refuse of this.waiting.splice(0)) refuse(this.closed);
  }
}
