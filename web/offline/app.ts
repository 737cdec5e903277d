import type { Station } from "../model/station";
import { LocalRadio } from "../sources/local-radio";
import { element, setText } from "../ui/dom";
import "./offline.css";
import { Updates } from "./updates";

/** Only Chromium has it, so the DOM's types do not. */
type InstallOffer = Event & { prompt(): Promise<unknown> };

const otherWindows = "Close Navwatch’s other windows first.";

/** What a reload would cut short. A bridge keeps its watch meanwhile, and the page then catches up. */
function obstacleToReload({ alerts, liveSources, recordings }: Station): string | undefined {
  if (alerts.some(({ acknowledged }) => !acknowledged)) return "Acknowledge the alarms first.";
  if (liveSources.some((source) => source instanceof LocalRadio && !source.over)) {
    return "Updating would end this page’s watch. Stop its radio first, under Signal, Sources.";
  }
  return recordings && !recordings.over ? "Wait until the recording has been read." : undefined;
}

/** An installed app has the browser's title bar, which must not glare at night. */
function tintTitleBar(station: Station): void {
  const tint = document.head.appendChild(element("meta", { name: "theme-color" }));
  let tinted: string | undefined;
  station.onChange(() => {
    if (station.palette === tinted) return;
    tinted = station.palette;
    tint.content = getComputedStyle(document.documentElement).getPropertyValue("--panel");
  });
}

function installButton(): HTMLElement {
  const install = element("button", { type: "button", hidden: true }, "Install");
  addEventListener("beforeinstallprompt", (offer) => {
    install.hidden = false;
    install.onclick = () => {
      install.hidden = true;
      void (offer as InstallOffer).prompt();
    };
  });
  addEventListener("appinstalled", () => (install.hidden = true));
  return install;
}

/** At the foot of the page: whether it works offline, and the offers to install and to update it. */
export async function offerOfflineApp(station: Station): Promise<void> {
  tintTitleBar(station);
  const refusal = element("span", { role: "status" });
  const ready = element("span", { className: "wide-only", hidden: true }, "Works offline");
  const update = element("button", { type: "button", className: "update", hidden: true }, "Update Navwatch");
  const node = element("div", { className: "offline" }, refusal, update, ready, installButton());
  document.querySelector("body > footer > :last-child")?.before(node);

  const show = () => {
    ready.hidden = !updates?.worksOffline;
    update.hidden = !updates?.isWaiting;
  };
  const updates = await Updates.start(show);
  show();
  update.onblur = refusal.onclick = setText.bind(undefined, refusal, "");
  update.onclick = async () => {
    const obstacle = obstacleToReload(station);
    setText(refusal, obstacle ?? ((await updates?.take()) ? "" : otherWindows));
  };
}
