// What the page draws and plays, as the browser is told of it.

/** Runs in the page, before its own scripts. */
export function watchOutput() {
  const spy = (prototype, method, before) => {
    const real = prototype[method];
    prototype[method] = function (...args) {
      before.apply(this, args);
      return real.apply(this, args);
    };
  };
  window.output = { draws: 0, texts: [], audio: [] };
  spy(WebGL2RenderingContext.prototype, "drawElements", () => window.output.draws++);
  spy(CanvasRenderingContext2D.prototype, "clearRect", () => {
    window.output.draws++;
    window.output.texts = [];
  });
  spy(CanvasRenderingContext2D.prototype, "fillText", (text, x, y) => window.output.texts.push({ text, x, y }));
  spy(AudioBufferSourceNode.prototype, "start", function () {
    window.output.audio.push(this.buffer);
  });
}

/** How many drawing calls the page makes in so many of the browser's frames. */
export function drawsWithin(page, frames) {
  return page.evaluate(async (count) => {
    const before = window.output.draws;
    for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
    return window.output.draws - before;
  }, frames);
}

export const drawsSoFar = (page) => page.evaluate(() => window.output.draws);

export async function untilStill(page) {
  while ((await drawsWithin(page, 4)) > 0);
}

/** The root mean square of the first half second that the page plays from now on. */
export async function nextLoudness(page) {
  await page.evaluate(() => (window.output.audio = []));
  await page.waitForFunction(() => window.output.audio.reduce((sum, { duration }) => sum + duration, 0) > 0.5);
  return page.evaluate(() => {
    const samples = window.output.audio.flatMap((buffer) => [...buffer.getChannelData(0)]);
    return Math.sqrt(samples.reduce((sum, value) => sum + value * value, 0) / samples.length);
  });
}
