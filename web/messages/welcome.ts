import { LiveSource } from "../model/live-source";
import type { Station } from "../model/station";
import { byId } from "../ui/dom";
import { icon } from "../ui/icons";

/** What stands in the reader's place while there is nothing to read: three ways to begin, or a word that all is well. */
export function showWelcome(station: Station): void {
  const offer = (id: string, iconName: string, begin: () => void) => {
    const choice = byId(id, HTMLButtonElement);
    choice.prepend(icon(iconName));
    choice.addEventListener("click", begin);
  };
  const press = (id: string) => () => document.getElementById(id)?.click();
  offer("welcome-open", "file", press("files"));
  offer("welcome-radio", "radio", press("add-radio"));
  offer("welcome-demo", "play", station.startDemo.bind(station));

  station.onChange(() => {
    const { front, bridge, selection } = station;
    const idle = !front || (front === bridge && bridge.isIdle);
    byId("welcome", HTMLElement).hidden = !idle || !!selection.filed;
    byId("listening", HTMLElement).hidden = !(front instanceof LiveSource && front.isListening) || !!selection.filed;
  });
}
