import type { Core, Message } from "../core/types";
import { ChannelStream } from "./channel-stream";
import { protocolVersion, readFrame, type StatusFrame } from "./frames";
import type { BandRow, BridgeSource, Post } from "./protocol";

/** The most that the bridge replays. A break shorter than this loses nothing. */
const backlog_s = 20;
/** The bridge sends its status every second. Lost Wi-Fi closes no socket, so silence must count as a break. */
const silenceMs = 5000;
const retryMs = 1000;
const reportEveryMs = 200;

/** Keeps a connection to the bridge, and decodes each stream that it sends. */
export class BridgeClient {
  private socket?: WebSocket;
  private watchdog?: number;
  private giveUp?: number;
  private reportTimer?: number;
  private connectionFault?: string;

  private sources: BridgeSource[] = [];
  private streams = new Map<number, ChannelStream>();
  private messages: Message[] = [];
  private rows: BandRow[] = [];

  constructor(
    private readonly core: Core,
    private readonly url: string,
    private readonly post: Post,
  ) {}

  connect(): void {
    this.socket = new WebSocket(`${this.url}?backlog_s=${backlog_s}`);
    this.socket.binaryType = "arraybuffer";
    this.socket.onmessage = (event: MessageEvent<string | ArrayBuffer>) => {
      this.expectFrame();
      this.receive(event.data);
    };
    this.socket.onclose = () => {
      this.reconnect();
    };
    this.expectFrame();
  }

  private expectFrame(): void {
    clearTimeout(this.watchdog);
    this.watchdog = setTimeout(() => {
      this.reconnect();
    }, silenceMs);
  }

  private reconnect(fault = "No connection to the bridge: nothing is being received here. Trying again…"): void {
    clearTimeout(this.watchdog);
    if (this.socket) this.socket.onmessage = this.socket.onclose = null;
    this.socket?.close();
    this.connectionFault = fault;
    this.reportBridge();
    this.reportSoon();

    // Until the backlog runs out, a message under way may yet be completed.
    this.giveUp ??= setTimeout(() => {
      for (const stream of this.streams.values()) stream.finish();
      this.reportSoon();
    }, backlog_s * 1000);
    setTimeout(() => {
      this.connect();
    }, retryMs);
  }

  private receive(data: string | ArrayBuffer): void {
    const frame = readFrame(data);
    if (frame?.kind === "status") this.receiveStatus(frame);
    if (frame?.kind === "iq") this.streams.get(frame.stream)?.receive(frame);
    if (frame?.kind === "spectrum") this.rows.push(frame.row);
    this.reportSoon();
  }

  private receiveStatus(status: StatusFrame): void {
    if (status.protocol !== protocolVersion) {
      this.reconnect("The bridge speaks another version of the protocol. Reload the page.");
      return;
    }
    clearTimeout(this.giveUp);
    this.giveUp = this.connectionFault = undefined;
    this.sources = status.sources;

    const before = this.streams;
    this.streams = new Map();
    for (const info of status.streams) {
      const known = before.get(info.id);
      const deliver = (messages: Message[]) => this.messages.push(...messages);
      this.streams.set(info.id, known?.carries(info) ? known : new ChannelStream(this.core, info, deliver));
    }
    for (const [id, stream] of before) if (this.streams.get(id) !== stream) stream.finish();
    for (const info of status.streams) {
      if (this.sources.find(({ id }) => id === info.source)?.state === "ended") this.streams.get(info.id)?.finish();
    }
    this.reportBridge();
  }

  private reportBridge(): void {
    const faults = [this.connectionFault, ...[...this.streams.values()].map((stream) => stream.fault)];
    this.post({ type: "bridge", sources: this.sources, faults: faults.filter((fault) => fault !== undefined) });
  }

  private reportSoon(): void {
    this.reportTimer ??= setTimeout(() => {
      this.reportTimer = undefined;
      // Without a connection no channel is watched, whatever its decoder last saw.
      const channels = this.connectionFault ? [] : [...this.streams.values()].flatMap((stream) => stream.channels());
      this.post({ type: "reception", messages: this.messages.splice(0), channels, rows: this.rows.splice(0) });
    }, reportEveryMs);
  }
}
