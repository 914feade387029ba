// The service's drawing of a Stallings graph. It is set in the page, where it takes the page's colours.

import { send, withQuery } from "../api.js";
import { button, h } from "../dom.js";

/** @import { Call } from "../api.js" */

/** The only markup that the page ever parses. The content security policy names it. */
const policy = Reflect.get(window, "trustedTypes")?.createPolicy("picture", { createHTML: String });

/** How much larger than its natural size a drawing may grow: to fill its frame, and by zooming. */
const FITTED = 1.35;
const ZOOMED = 2;

/** @param {Call} call @param {AbortSignal} signal */
export async function picture(call, signal) {
  const markup = await (await send(withQuery(call, { format: "svg" }), signal)).text();
  const drawing = new DOMParser().parseFromString(
    policy?.createHTML(markup) ?? markup,
    "image/svg+xml",
  ).documentElement;
  const [width, height] = ["width", "height"].map((name) => Number(drawing.getAttribute(name)));
  const frame = h(
    "div",
    { class: "frame", tabindex: 0, role: "group", "aria-label": "Stallings graph" },
    drawing,
  );
  frame.style.setProperty("--width", `${FITTED * width}px`);
  frame.style.setProperty("--aspect", String(width / height));
  let zoom = 1;

  /**
   * Zooms about the middle of what is in sight.
   * @param {number} factor
   */
  function magnify(factor) {
    const most = (ZOOMED * width * zoom) / drawing.getBoundingClientRect().width;
    const wanted = Math.max(1, Math.min(most, zoom * factor));
    const x = (frame.scrollLeft + frame.clientWidth / 2) / frame.scrollWidth;
    const y = (frame.scrollTop + frame.clientHeight / 2) / frame.scrollHeight;
    zoom = wanted;
    frame.style.setProperty("--zoom", String(zoom));
    frame.scrollTo(
      x * frame.scrollWidth - frame.clientWidth / 2,
      y * frame.scrollHeight - frame.clientHeight / 2,
    );
  }

  frame.addEventListener("pointermove", ({ buttons, pointerType, movementX, movementY }) => {
    if (buttons === 1 && pointerType === "mouse") frame.scrollBy(-movementX, -movementY);
  });
  return [
    frame,
    h("p", { class: "zoom" }, [
      button("−", () => magnify(1 / 1.6), { "aria-label": "Zoom out" }),
      button("+", () => magnify(1.6), { "aria-label": "Zoom in" }),
    ]),
  ];
}
