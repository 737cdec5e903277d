import type { WatchedChannel } from "../model/channel";
import { snrHistories } from "../model/snr-history";
import type { Waterfall } from "../model/waterfall";
import { drawBand, type BandFace } from "./band-view";
import type { Box } from "./box";
import { drawChannelDetail } from "./channel-detail";
import { layOut } from "./layout";
import type { Painter } from "./painter";
import { withAlpha } from "./palette";
import { openScreen } from "./screen";
import type { Surface } from "./surface";
import { WaterfallImage } from "./waterfall-image";

/** One band, as the instruments show it. */
export interface Readings {
  waterfall?: Waterfall;
  channels: WatchedChannel[];
  selected?: WatchedChannel;
  /** Nothing more will come, so they show the whole of what did. */
  over: boolean;
  /** A live band whose samples have stopped. */
  stalled: boolean;
}

export interface Drawn {
  face?: BandFace;
  leastHeight: number;
}

function drawNothing(painter: Painter, box: Box, words: string): void {
  painter.fill(box, painter.palette.ground, 3);
  painter.note(words, box.x + box.width / 2, box.y + box.height / 2, { align: 0.5, size: 13 });
}

/** A picture that stands still must not be taken for a quiet band. */
function drawStalled(painter: Painter, box: Box): void {
  const { panel, caution } = painter.palette;
  painter.fill(box, withAlpha(panel, 0.7));
  const style = { align: 0.5, bold: true, colour: caution };
  painter.text("No samples are arriving", box.x + box.width / 2, box.y + box.height * 0.7, style);
}

/** `drawn` hears of each frame. */
export function startInstruments(
  canvas: HTMLCanvasElement,
  gl: WebGL2RenderingContext,
  read: () => Readings,
  drawn: (result: Drawn) => void,
): Promise<Surface> {
  let image: WaterfallImage | undefined;
  return openScreen(canvas, (painter, size) => {
    const { waterfall, channels, selected, over, stalled } = read();
    const { band, detail, leastHeight } = layOut(size, selected?.now.system === "navdat");
    image ??= new WaterfallImage(gl);

    const face = waterfall && drawBand(painter, band, { waterfall, image, channels, selected, over });
    if (!waterfall) drawNothing(painter, band.splitTop(14)[1], over ? "No spectrum" : "Waiting for samples");
    if (face && stalled) drawStalled(painter, face.box);
    painter.horizontal(0, detail.title.y, size.width);
    if (selected) {
      const history = waterfall && snrHistories(waterfall).get(selected.key);
      drawChannelDetail(painter, detail, { channel: selected, history: history?.points ?? [], over });
    } else if (!stalled) {
      const words = over ? "No channel was found in this band." : "No channel has been found in this band yet.";
      painter.note(words, detail.title.x, detail.title.y + 22, { size: 13 });
    }
    drawn({ face, leastHeight });
  });
}
