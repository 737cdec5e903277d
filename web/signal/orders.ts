import type { LiveSource } from "../model/live-source";
import type { Order } from "../model/watch";
import { field, textInput, type Reply } from "../ui/forms";

/** Gives orders to a source, with the bridge's token where it needs one. The token is never stored. */
export class Orders {
  private readonly token = Object.assign(textInput(), { autocapitalize: "off" });
  readonly tokenField = field("Token, as the bridge printed it", this.token);

  /** Shows the answer in `reply`, and resolves to whether the order was carried out. */
  async give(live: LiveSource, order: Order, reply: Reply): Promise<boolean> {
    const { needsToken } = live.watch;
    const token = this.token.value.trim();
    reply.say("");
    const error = await live.order(needsToken ? { ...order, token } : order);
    if (error === undefined) reply.say("Done.");
    else reply.refuse(`Not done: ${error}${needsToken && !token ? ". Type it in under Sources." : ""}`);
    reply.node.scrollIntoView({ block: "nearest" });
    return error === undefined;
  }
}
