import type { Station } from "./model/station";

/** A view is mounted when it is first shown, and stays mounted. While hidden it should draw nothing. */
export interface View {
  shown(): void;
  hidden(): void;
}

export interface ViewEntry {
  /** For `station.show()`, the address and the icon. */
  id: string;
  title: string;
  /**
   * `root` is an empty flex column in the document, as large as the view may be. Style by its width, with
   * `@container view (width < …)`, and not by the window's: a view may stand beside the messages, 360 px wide.
   */
  load(): Promise<{ mount(root: HTMLElement, station: Station): View }>;
}

/** In the order of the navigation. A phone shows the first four, and the rest under "More". */
export const views: ViewEntry[] = [
  { id: "messages", title: "Messages", load: () => import("./messages/view") },
  { id: "chart", title: "Chart", load: () => import("./chart/view") },
  { id: "signal", title: "Signal", load: () => import("./signal/view") },
  { id: "schedule", title: "Schedule", load: () => import("./schedule/view") },
  { id: "transmit", title: "Transmit", load: () => import("./transmit/view") },
  { id: "coverage", title: "Coverage", load: () => import("./coverage/view") },
  { id: "settings", title: "Settings", load: () => import("./settings/view") },
];
