import type { Detail } from "../core/types";
import { element, region } from "../ui/dom";
import { actions, button, card, field, fields, form, hint, numberInput, Reply } from "../ui/forms";
import { factList } from "../ui/labels";
import { bytesInWords, counted } from "../ui/words";
import { whenNew, type Section } from "./section";

/** Browsers tell this only to a page from HTTPS or localhost. */
async function askBrowser(): Promise<{ quota_bytes?: number; persistent: boolean }> {
  if (!isSecureContext) return { persistent: false };
  const [{ quota }, persistent] = await Promise.all([navigator.storage.estimate(), navigator.storage.persisted()]);
  return { quota_bytes: quota, persistent };
}

export const storeSection: Section = ({ keeper, changed }) => {
  const reply = new Reply();
  let browser: Awaited<ReturnType<typeof askBrowser>> = { persistent: false };
  const look = async () => {
    browser = await askBrowser().catch(() => browser);
    changed();
  };
  void look();

  const protect = button("Ask the browser to keep it", () => {
    void navigator.storage.persist().then((granted) => {
      reply.tell(
        granted ? undefined : "the browser declines. It is likelier to agree once Navwatch is installed",
        "It will.",
      );
      return look();
    });
  });
  const capacity = numberInput();
  const save = () => {
    reply.tell(
      keeper.rules.change(({ store }) => (store.capacity_mb = Number(capacity.value))),
      "Saved.",
    );
  };
  const [use, facts] = [element("progress", { ariaLabel: "Share of the store in use" }), element("div")];
  const node = card(
    "Store",
    use,
    facts,
    hint(
      "Live messages stay in this browser, and cannot be erased. When the store is full the oldest go, but never those that are locked.",
    ),
    form(
      save,
      fields(field("Size, MiB", capacity), actions(element("button", { className: "button" }, "Save size"), protect)),
      reply.node,
    ),
  );

  const fillFacts = region(facts, (details: Detail[]) => [factList(details)]);
  const fillCapacity = whenNew((capacity_mb: number) => (capacity.value = String(capacity_mb)));
  const update = () => {
    const { messages, bytes, locked_bytes, capacity_bytes } = keeper.watch.usage();
    const { quota_bytes, persistent } = browser;
    const allowance = quota_bytes === undefined ? "" : `Allows about ${bytesInWords(quota_bytes)}. `;
    use.value = bytes / capacity_bytes;
    fillFacts([
      {
        label: "In use",
        value: `${counted(messages, "message")}, ${bytesInWords(bytes)} of ${bytesInWords(capacity_bytes)}`,
      },
      { label: "Locked", value: `${bytesInWords(locked_bytes)}; locks may fill a quarter of the store` },
      {
        label: "The browser",
        value: allowance + (persistent ? "It keeps the store." : "It may clear the store if its disk runs short."),
      },
    ]);
    fillCapacity(keeper.rules.settings.store.capacity_mb);
    protect.hidden = persistent || !isSecureContext;
  };
  return { node, update };
};
