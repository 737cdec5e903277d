import { LiveSource } from "../model/live-source";
import type { Station } from "../model/station";
import type { Order, SourceStatus, UnwatchedInWords, Watch } from "../model/watch";
import { LocalRadio } from "../sources/local-radio";
import { byId, element, region, setChildren, setText, viewCache } from "./dom";
import { TuneForm } from "./tune-form";

function groupBy(channels: UnwatchedInWords[], key: "system" | "reason"): [string, UnwatchedInWords[]][] {
  const names = [...new Set(channels.map((channel) => channel[key]))];
  return names.map((name) => [name, channels.filter((channel) => channel[key] === name)]);
}

/** "NAVTEX 490, 518 kHz; DSC 4207.5 kHz" */
function listChannels(channels: UnwatchedInWords[]): string {
  return groupBy(channels, "system")
    .map(([system, group]) => `${system} ${group.map(({ frequency }) => frequency).join(", ")}`)
    .join("; ")
    .replace(/ (\w+)(?=, [\d.]+ \1)/g, "") // A unit that the next figure repeats.
    .replace(/(?<![,;]) /g, "\u00a0");
}

function lossInWords({ lost_samples, sample_rate_hz }: SourceStatus): string {
  return sample_rate_hz ? `${Math.max(0.1, lost_samples / sample_rate_hz).toFixed(1)} s` : `${lost_samples} samples`;
}

type Line = [caution: string, rest: string];

/** What stays in view while the panel is folded. */
function summarise({ sources, unwatched, recording }: Watch): Line[] {
  const lines: Line[] = [];
  if (!unwatched) lines.push(["", "Only what the receiver is tuned to is watched."]);
  else if (unwatched.length === 0) lines.push(["", "Every wanted channel is watched."]);
  else if (sources.some(({ origin }) => origin === "live")) lines.push(["Not watched: ", listChannels(unwatched)]);
  else lines.push(["No radio, so not watched: ", listChannels(unwatched)]);
  for (const source of sources) {
    if (source.lost_samples > 0) lines.push(["Samples lost: ", `${lossInWords(source)} in all from ${source.name}`]);
  }
  if (recording) lines.push(["", "The bridge is recording."]);
  return lines;
}

/** Shows the answer in `reply`, and resolves to whether the order was carried out. */
async function give(live: LiveSource, order: Order, reply: HTMLElement): Promise<boolean> {
  setText(reply, "");
  const token = byId("token", HTMLInputElement).value.trim();
  const error = await live.order(live.watch.needsToken ? { ...order, token } : order);
  setText(reply, error ? `Not done: ${error}` : "Done.");
  reply.classList.toggle("refused", error !== undefined);
  reply.scrollIntoView({ block: "nearest" });
  return error === undefined;
}

function makeSourceView(live: LiveSource, id: number) {
  const head = element("div");
  const fill = region(head, ([name, state, detail]: [string, string, string]) => [
    element("h3", {}, name, element("span", { className: `state ${state}` }, state)),
    detail && element("p", {}, detail),
  ]);
  const form: TuneForm = new TuneForm((tuning) => give(live, { type: "tune", source: id, ...tuning }, form.reply));
  const node = element("section", {}, head, form.node);
  return ({ name, state, detail, radio }: SourceStatus) => {
    // Why a source has stopped stands above, among the troubles.
    fill([name, state, state === "lost" || state === "ended" ? "" : detail]);
    form.node.hidden = !radio;
    if (radio) form.show(radio);
    return node;
  };
}

function handleButtons(station: Station): void {
  const [toggle, details] = [byId("watch-toggle", HTMLButtonElement), byId("watch-details", HTMLElement)];
  toggle.addEventListener("click", () => {
    details.hidden = !details.hidden;
    toggle.ariaExpanded = String(!details.hidden);
  });
  byId("record", HTMLButtonElement).addEventListener("click", () => {
    const { bridge } = station;
    if (bridge) void give(bridge, { type: "record", on: !bridge.watch.recording }, byId("record-reply", HTMLElement));
  });
  byId("stop-radio", HTMLButtonElement).addEventListener("click", () => {
    if (station.front instanceof LocalRadio) void station.front.stop();
  });
}

/** What is not being watched and why, each source's state, and the controls of a radio and of recording. */
export function showWatch(station: Station): void {
  handleButtons(station);
  const viewsOf = viewCache<LiveSource, Map<number, ReturnType<typeof makeSourceView>>>(() => new Map());
  const fillSummary = region(byId("watch-summary", HTMLElement), (lines: Line[]) =>
    lines.map(([caution, rest]) => element("p", {}, caution && element("strong", {}, caution), rest)),
  );
  const fillReasons = region(byId("watch-reasons", HTMLElement), (unwatched: UnwatchedInWords[]) =>
    groupBy(unwatched, "reason").map(([reason, channels]) =>
      element("p", {}, `${listChannels(channels)}: `, element("em", {}, reason)),
    ),
  );

  station.onChange(() => {
    const live = station.front;
    const shown = live instanceof LiveSource && !live.over && live.watch.sources.length > 0;
    byId("watch", HTMLElement).hidden = !shown;
    if (!shown) return;

    const { sources, unwatched = [], recording, needsToken } = live.watch;
    fillSummary(summarise(live.watch));
    fillReasons(unwatched);
    const views = viewsOf(live);
    const nodes = sources.map((source) => {
      const view = views.get(source.id) ?? makeSourceView(live, source.id);
      views.set(source.id, view);
      return view(source);
    });
    setChildren(byId("watch-sources", HTMLElement), nodes);

    byId("token-field", HTMLElement).hidden = !needsToken;
    byId("stop-radio", HTMLElement).hidden = !(live instanceof LocalRadio);
    byId("record", HTMLElement).hidden = byId("record-reply", HTMLElement).hidden = recording === undefined;
    setText(byId("record", HTMLElement), recording ? "Stop recording" : "Record I/Q");
  });
}
