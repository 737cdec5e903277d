import { element } from "../../ui/dom";
import { hint } from "../../ui/forms";

/** Pixels only. SVG is left out because it can carry script, which would run if the picture were opened in a tab. */
export const pictureTypes = ["image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp"];
/** A small file can claim a size that would take all the memory there is. */
const mostPixels = 40e6;

export function showPicture(file: Blob, title: string, closed: AbortSignal): HTMLElement {
  const frame = element("figure", { className: "picture" });
  const image = element("img", { src: URL.createObjectURL(file), alt: title });
  closed.addEventListener("abort", () => {
    URL.revokeObjectURL(image.src);
  });
  // Its size is known once it has loaded, and its pixels are decoded only when it is drawn.
  image.addEventListener("load", () => {
    const fits = image.naturalWidth * image.naturalHeight <= mostPixels;
    frame.append(fits ? image : hint("The picture is too large to show. It can still be saved."));
  });
  image.addEventListener("error", () => {
    frame.append(hint("The picture is too damaged to show. It can still be saved."));
  });
  image.addEventListener("click", () => frame.classList.toggle("full-size"));
  return frame;
}
