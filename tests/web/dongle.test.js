import { after, before, describe, test } from "node:test";

import { Stage } from "../stand_ins/stage.js";
import { launchBrowser, openPage } from "./browser.js";

/** Each plugs a radio in, and gives its `--source` flags and the way to unplug it. */
const radios = {
  "an RTL-SDR": (stage) => ({ flags: [], unplug: stage.plug("v3 00000001").unplug }),
  "an Airspy HF+": (stage) => ({ flags: [], unplug: stage.plug("hf+ 3952D65DA4413635").unplug }),
  "an rtl_tcp server": async (stage, earlier) => {
    const { port, source, stop } = await stage.rtlTcp(5, earlier?.port);
    return { port, flags: ["--source", source], unplug: stop };
  },
};

describe("a dongle's messages reach Chromium, before and after it is unplugged", { concurrency: true }, () => {
  let browser;
  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());

  for (const [name, plugIn] of Object.entries(radios)) {
    test(name, async (t) => {
      const stage = new Stage(t);
      stage.broadcast("navtex", 518_000, "GALE 8");
      const radio = await plugIn(stage);
      const bridge = await stage.serve(...radio.flags);
      const page = await openPage(t, browser, bridge.url, { mayLog: /WebSocket/ });
      page.setDefaultTimeout(90_000);
      await page.locator("#reader").getByText("GALE 8").waitFor();

      await radio.unplug();
      const fault = page.getByText(/Plug it in|Cannot connect/).first();
      await fault.waitFor();

      stage.broadcast("navdat", 500_000, "STORM 10");
      await plugIn(stage, radio);
      await page.locator("#message-list").getByText("STORM 10").first().waitFor();
      await fault.waitFor({ state: "hidden" });
    });
  }
});
