import type { WatchedChannel } from "../model/channel";
import type { Source } from "../model/source";
import type { Station } from "../model/station";
import { drawBand } from "./band-view";
import { detailHeight, drawChannelDetail } from "./channel-detail";
import { channelRowHeight, drawChannelList } from "./channel-list";
import type { Box, Painter } from "./painter";
import { Screen } from "./screen";
import { WaterfallImage } from "./waterfall-image";

const margin = 16;
const captionHeight = 38;

/** Until the user picks one: the channel with the most to show. */
function mostTelling(channels: WatchedChannel[]): WatchedChannel | undefined {
  const heard = channels.filter((channel) => channel.heard);
  return heard.find(({ now }) => now.system === "navdat") ?? heard[0] ?? channels[0];
}

/** The fixed layout, from the top: the band, its channels, and one channel in detail. */
class Instruments {
  private readonly image: WaterfallImage;
  private pickedKey?: string;

  constructor(gl: WebGL2RenderingContext) {
    this.image = new WaterfallImage(gl);
  }

  draw(painter: Painter, box: Box, source: Source | undefined): void {
    const { channels = [], over = false } = source ?? {};
    const inBand = channels.filter(({ now }) => now.band === source?.band);
    const selected = inBand.find(({ key }) => key === this.pickedKey) ?? mostTelling(inBand);

    const detail = selected ? detailHeight(selected.now.system === "navdat", Math.round(box.height * 0.38)) : 0;
    // Half a row at the end shows that the list scrolls.
    const mostRows = Math.max(3, Math.floor((box.height * 0.2) / channelRowHeight));
    const rows = channels.length > mostRows ? mostRows + 0.5 : Math.max(1, channels.length);
    const listHeight = rows * channelRowHeight;

    const [bandBox, lower] = box.splitTop(box.height - detail - listHeight - captionHeight);
    const [listCaption, belowCaption] = lower.splitTop(captionHeight);
    const [listBox, detailBox] = belowCaption.splitTop(listHeight);

    this.drawSpectrum(painter, bandBox.inset(margin, 0), source, selected);
    painter.caption("Channels", margin, listCaption.y + 23);
    if (channels.length === 0) {
      painter.note(source && !over ? "None yet" : "None", margin, listBox.y + 8, { size: 13 });
      return;
    }
    const clicked = drawChannelList(painter, listBox, { channels, selected, over });
    if (clicked) {
      this.pickedKey = clicked.key;
      source?.pickBand(clicked.now.band);
    }
    if (!selected) return;
    painter.horizontal(0, detailBox.y, box.width);
    drawChannelDetail(painter, detailBox.inset(margin, 0), selected);
  }

  private drawSpectrum(
    painter: Painter,
    box: Box,
    source: Source | undefined,
    selected: WatchedChannel | undefined,
  ): void {
    painter.caption("Spectrum", box.x, box.y + 22);
    const [, body] = box.splitTop(captionHeight);
    const band = source?.band ?? 0;
    const waterfall = source?.waterfalls.get(band);
    if (source && waterfall) {
      const channels = source.channels.filter(({ now }) => now.band === band);
      drawBand(painter, body, { waterfall, image: this.image, channels, selected, over: source.over });
    } else {
      painter.fill(body, painter.palette.ground, 3);
      painter.note("No signal source", body.x + body.width / 2, body.y + body.height / 2, { align: 0.5, size: 13 });
    }
  }
}

export async function startInstruments(
  canvas: HTMLCanvasElement,
  gl: WebGL2RenderingContext,
  station: Station,
): Promise<void> {
  let instruments: Instruments | undefined;
  const screen = await Screen.create(canvas, (painter, box) => {
    instruments ??= new Instruments(gl);
    instruments.draw(painter, box, station.front);
  });

  // The bridge goes on reporting behind an open file, and changes nothing here.
  let drawn: { source?: Source; revision?: number } = {};
  station.onChange(() => {
    const source = station.front;
    if (source !== drawn.source || source?.revision !== drawn.revision) screen.redraw();
    drawn = { source, revision: source?.revision };
  });
}
