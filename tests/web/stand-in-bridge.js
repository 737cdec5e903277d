// A bridge that says what a test tells it to, at once: its status, its store and its commands, but no I/Q.

import { WebSocketServer } from "ws";

import { startStaticHost } from "./browser.js";

const radio = { name: "RTL-SDR", origin: "live", state: "running", detail: "", sample_rate_hz: 240e3, radio: null };
export const source = (fields) => ({ ...radio, id: 0, samples: 0, lost_samples: 0, ...fields });

export function shipAt(latitude_deg, longitude_deg, fields = {}) {
  const position = { latitude_deg, longitude_deg, text: "", source: "GPS", time: null, stale: false };
  return { mmsi: "", groups: [], position, clock_error_s: 0, ...fields };
}

/** Each message is on the air after the last, and none in the future. */
let onAirMs = Date.now() - 3600e3;

function stored(fields) {
  const time = fields.time ?? new Date((onAirMs += 10e3)).toISOString();
  const words = { system: "", frequency: "", time, title: "", details: [], body: fields.text ?? "", file_name: "" };
  return { origin: "live", complete: true, start_s: 0, end_s: 5, snr_db: 20, time, received: time, words, ...fields };
}

export function navtex(id, body, fields = {}) {
  const text = `ZCZC ${id}\n${body}\nNNNN`;
  return stored({ system: "navtex", frequency_hz: 518e3, id, text, error_rate: 0, ...fields });
}

export function navdat(number, content, fields = {}) {
  const file = Buffer.from(content);
  const head = { to: { kind: "all_ships" }, priority_name: "routine", subject: 28, number, broadcast_count: 1 };
  const format = { profile: "itu-2023", mode: "A", bandwidth_khz: 10, qam: 4, rate: "1/2", conventions: [] };
  const parts = { bytes: file.length, packets: 1, missing: [], missing_packets: [], copies: 1 };
  const message = { system: "navdat", frequency_hz: 500e3, media_type: "text/plain", file };
  return stored({ ...message, ...head, ...format, ...parts, ...fields });
}

/** From 999000123, which is no ship's: sinking at 50°12′N 001°15′W. */
export function distressAlert(fields = {}) {
  const symbols = [112, 99, 90, 0, 12, 30, 105, 15, 1, 20, 1, 15, 12, 0, 109, 127];
  return stored({ system: "dsc", frequency_hz: 2_187_500, symbols, ecc_ok: true, ...fields });
}

function firstStatus() {
  const ship = { mmsi: "", groups: [], position: null, clock_error_s: 0 };
  const store = { id: "a", last_id: 0, fault: "", waiting: 0, dropped: 0 };
  const lists = { sources: [source()], streams: [], unwatched: [], alarms: [], acknowledged: [] };
  return {
    type: "status",
    protocol: 1,
    needs_token: false,
    ...lists,
    ship,
    store,
    settings_fault: "",
    recording: { on: false, fault: "" },
  };
}

class StandInBridge {
  status = firstStatus();
  messages = [];
  /** What it was ordered, and took. */
  commands = [];
  /** By route. */
  answers = { schedule: { slots: [], missed: [] } };
  filesFetched = 0;
  now = () => Date.now();

  store(...messages) {
    for (const message of messages) {
      const store_id = this.messages.length + 1;
      const file_url = message.file && `/some/folder/api/v1/messages/${store_id}/file`;
      this.messages.push({ ...message, store_id, file_url });
    }
    this.status.store.last_id = this.messages.length;
    this.publish();
  }

  /** Stores a message whose alarm sounds here. Returns the alarm's key. */
  raise(message, kind = "distress") {
    const key = `message:${this.messages.length + 1}`;
    this.status.alarms.push({ key, kind, text: "an alarm", sounds: true, acknowledged: false, message_id: 1 });
    this.store({ ...message, watch: { alarm: { kind, key, peer_key: "", acknowledged: false } } });
    return key;
  }

  acknowledge(key) {
    const { status } = this;
    status.alarms = status.alarms.filter((alarm) => alarm.key !== key || !alarm.sounds);
    for (const alarm of [...status.alarms, ...this.messages.map(({ watch }) => watch?.alarm)]) {
      if (alarm?.key === key) alarm.acknowledged = true;
    }
    status.acknowledged.push(key);
    this.publish();
  }

  publish() {
    const text = JSON.stringify({ ...this.status, time: new Date(this.now()).toISOString() });
    for (const socket of this.sockets.clients) socket.send(text);
  }

  obey(socket, text) {
    const { id, token, ...command } = JSON.parse(text);
    const ok = !this.status.needs_token || token === "secret";
    socket.send(JSON.stringify({ type: "reply", id, ok, error: ok ? undefined : "control needs the token" }));
    if (ok) this.commands.push(command);
    if (ok && command.type === "acknowledge") this.acknowledge(command.key);
  }

  /** Undefined for what is not its route. */
  answer({ pathname, searchParams }) {
    const [route, id] = pathname.split("/api/v1/")[1]?.split("/") ?? [];
    if (id) return (this.filesFetched++, this.messages[id - 1].file);
    if (route !== "messages" || this.storeIsDown) return this.answers[route] && JSON.stringify(this.answers[route]);
    const { after, before, origin } = Object.fromEntries(searchParams);
    const found = this.messages.slice(after ?? 0, before - 1).filter((each) => each.origin === (origin ?? each.origin));
    return JSON.stringify(
      (after ? found.slice(0, 1000) : found.slice(-1000)).map((each) => ({ ...each, file: undefined })),
    );
  }
}

/** It stops when `test` ends, if one is given. */
export async function startStandInBridge(test) {
  const bridge = new StandInBridge();
  const mark = (file, bytes) =>
    file.endsWith(".html") ? String(bytes).replace("</head>", '<meta name="navwatch-bridge"></head>') : bytes;
  const host = await startStaticHost({ edit: mark, answer: (url) => bridge.answer(url) });
  bridge.sockets = new WebSocketServer({ server: host.server }).on("connection", (socket) => {
    socket.on("message", (text) => bridge.obey(socket, text));
    bridge.publish();
  });
  const timer = setInterval(() => bridge.publish(), 300);
  const stop = () => {
    clearInterval(timer);
    for (const socket of bridge.sockets.clients) socket.terminate();
    host.close();
  };
  test?.after(() => (clearInterval(timer), host.close()));
  return Object.assign(bridge, { url: host.url, secureUrl: host.secureUrl, stop });
}
