import { ImGui, ImGuiMouseCursor, ImVec2 } from "@mori2003/jsimgui";

import { channelState, type WatchedChannel } from "../model/channel";
import { Box, type Painter } from "./painter";

export const channelRowHeight = 30;

const margin = 16;
const meter = { segments: 8, segment_db: 4, pitch: 6, minRowWidth: 400 };

export interface ChannelList {
  channels: WatchedChannel[];
  selected?: WatchedChannel;
  over: boolean;
}

function drawMeter(painter: Painter, right: number, y: number, snr_db: number | null): void {
  for (let segment = 0; segment < meter.segments; segment++) {
    const lit = snr_db !== null && (segment === 0 || snr_db >= segment * meter.segment_db);
    const box = new Box(right - (meter.segments - segment) * meter.pitch + 2, y - 5, meter.pitch - 2, 10);
    painter.fill(box, lit ? painter.palette.good : painter.palette.line);
  }
}

function drawRow(painter: Painter, row: Box, channel: WatchedChannel, over: boolean): void {
  const { palette } = painter;
  const { words, tone } = channelState(channel, over);
  const colour = { no_signal: palette.muted, searching: palette.caution, receiving: palette.good }[tone];
  const [x, y] = [row.x + margin, row.y + row.height / 2];

  if (tone === "receiving" && !over) painter.disc(x + 4, y, 4.5, colour);
  else painter.ring(x + 4, y, 4, colour);
  painter.text(channel.now.words.system, x + 18, y, { bold: true });
  painter.text(channel.now.words.frequency, x + 82, y);

  let right = row.right - margin;
  if (row.width >= meter.minRowWidth) {
    drawMeter(painter, right, y, tone === "receiving" ? (channel.heard?.snr_db ?? null) : null);
    right -= meter.segments * meter.pitch + 10;
  }
  painter.text(words, right, y, { colour, align: 1 });
}

/** A row for each channel, with its state in words. Returns the one that was clicked. */
export function drawChannelList(
  parent: Painter,
  box: Box,
  { channels, selected, over }: ChannelList,
): WatchedChannel | undefined {
  let clicked: WatchedChannel | undefined;
  ImGui.SetCursorScreenPos(box.min);
  ImGui.BeginChild("channels", new ImVec2(box.width, box.height));
  const painter = parent.forCurrentWindow();
  const { x, y } = ImGui.GetCursorScreenPos();
  const width = ImGui.GetContentRegionAvail().x;
  for (const [index, channel] of channels.entries()) {
    const row = new Box(x, y + index * channelRowHeight, width, channelRowHeight);
    ImGui.SetCursorScreenPos(row.min);
    if (ImGui.InvisibleButton(channel.key, new ImVec2(row.width, row.height))) clicked = channel;
    if (ImGui.IsItemHovered()) ImGui.SetMouseCursor(ImGuiMouseCursor.Hand);
    if (ImGui.IsItemHovered() || channel === selected) painter.fill(row, painter.palette.raised);
    if (channel === selected) painter.fill(row.splitLeft(3, 0)[0], painter.palette.accent);
    drawRow(painter, row, channel, over);
  }
  ImGui.EndChild();
  return clicked;
}
