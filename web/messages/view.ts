import { LiveSource } from "../model/live-source";
import type { Station } from "../model/station";
import { byId } from "../ui/dom";
import type { View } from "../views";
import { showArriving } from "./arriving";
import { showMessageList } from "./message-list";
import { showReader } from "./reader";
import { showRecordingForm } from "./recording-form";
import { showRecordings } from "./recording-panel";

export function mount(_root: HTMLElement, station: Station): View {
  showRecordings(station);
  showRecordingForm(station);
  showMessageList(station);
  showReader(station);
  showArriving(station);
  station.onChange(() => {
    const { front, reading } = station;
    byId("welcome", HTMLElement).hidden = front !== undefined;
    byId("listening", HTMLElement).hidden = !(front instanceof LiveSource && front.isListening) || !!reading;
  });
  return { shown: () => undefined, hidden: () => undefined };
}
