import type { Message } from "../core/types";
import { isBetter, isLater, isSameBroadcast } from "./copies";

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
  /** Counts the changes. */
  revision = 0;
  private bytes = 0;
  private readonly successors = new WeakMap<Message, Message>();

  get total(): number {
    return this.messages.length + this.dropped;
  }

  add(message: Message): void {
    this.insert(this.messages.length, message);
  }

  /** For a source whose messages come late, or twice: each takes its place in time, and only the best copy stays. */
  merge(message: Message): void {
    const copies = this.messages.filter((other) => isSameBroadcast(message, other));
    if (!copies.every((copy) => isBetter(message, copy))) return;
    const place = copies[0]
      ? this.messages.indexOf(copies[0])
      : this.messages.findLastIndex((other) => !isLater(other, message)) + 1;
    for (const copy of copies) {
      this.messages.splice(this.messages.indexOf(copy), 1);
      this.bytes -= weigh(copy);
      this.successors.set(copy, message);
    }
    this.insert(place, message);
  }

  /** The message, or the better copy that took its place. */
  bestCopy(message: Message): Message {
    const successor = this.successors.get(message);
    return successor ? this.bestCopy(successor) : message;
  }

  private insert(place: number, message: Message): void {
    this.revision++;
    this.messages.splice(place, 0, message);
    this.bytes += weigh(message);
    while (this.messages.length > maxMessages || (this.bytes > maxBytes && this.messages.length > 1)) {
      const oldest = this.messages.shift();
      if (oldest) this.bytes -= weigh(oldest);
      this.dropped++;
    }
  }
}
