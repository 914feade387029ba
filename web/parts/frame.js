// A window on a drawing, which can be zoomed and dragged.

import { button, h } from "../dom.js";

/** How much larger than its natural size a drawing may grow: to fill its frame, and by zooming. */
const FITTED = 1.35;
const ZOOMED = 2;

/**
 * @param {Element} drawing An SVG with a width and a height.
 * @param {string} label
 * @param {HTMLElement} figure Holds the frame, and can take the whole width of the answer.
 */
export function framed(drawing, label, figure) {
  const [width, height] = ["width", "height"].map((name) => Number(drawing.getAttribute(name)));
  const frame = h("div", { class: "frame", tabindex: 0, role: "group", "aria-label": label }, drawing);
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
  const enlarge = button("Enlarge", () => {
    enlarge.ariaPressed = String(figure.classList.toggle("enlarged"));
    figure.scrollIntoView({ block: "nearest" });
  });
  enlarge.ariaLabel = `Enlarge: ${label}`;
  enlarge.ariaPressed = String(figure.classList.contains("enlarged"));
  return [
    frame,
    h("p", { class: "zoom" }, [
      enlarge,
      button("−", () => magnify(1 / 1.6), { "aria-label": `Zoom out: ${label}` }),
      button("+", () => magnify(1.6), { "aria-label": `Zoom in: ${label}` }),
    ]),
  ];
}
