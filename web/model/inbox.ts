import type { Message } from "../core/types";

const maxMessages = 5000;
const maxBytes = 64 << 20;

function weigh(message: Message): number {
  return (message.data?.length ?? 0) + message.words.body.length;
}

/** One source's messages, in memory. When it is full the oldest go, and are counted. */
export class Inbox {
  /** Oldest first. */
  readonly messages: Message[] = [];
  dropped = 0;
  private bytes = 0;

  get total(): number {
    return this.messages.length + this.dropped;
  }

  add(message: Message): void {
    this.messages.push(message);
    this.bytes += weigh(message);
    while (this.messages.length > maxMessages || (this.bytes > maxBytes && this.messages.length > 1)) {
      const oldest = this.messages.shift();
      if (oldest) this.bytes -= weigh(oldest);
      this.dropped++;
    }
  }
}
