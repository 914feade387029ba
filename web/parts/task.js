// A place on the page that waits for the service: it shows the time, can be cancelled, and then
// holds the answer or the problem.

import { announce, button, fill, h } from "../dom.js";
import { problemNotice } from "./problem.js";

/** @import { Content } from "../dom.js" */

/**
 * @param {string} label What is going on, such as "Drawing".
 * @param {AbortSignal} outer Ends the work when the page moves on.
 * @param {(signal: AbortSignal) => Promise<Content>} work
 * @param {HTMLElement} [form] Holds the fields in which a fault may lie.
 */
export function task(label, outer, work, form) {
  const place = h("div", { class: "task", tabindex: -1 });
  /**
   * Keeps the focus from falling to the top of the page with a button that goes.
   * @param {Content} content
   */
  const put = (content) => {
    if (place.contains(document.activeElement)) place.focus({ preventScroll: true });
    fill(place, content);
  };

  async function run() {
    const own = new AbortController();
    const signal = AbortSignal.any([outer, own.signal]);
    const clock = h("span", { class: "clock" });
    const began = performance.now();
    const tick = () => fill(clock, `${Math.round((performance.now() - began) / 1000)} s`);
    const timer = setInterval(tick, 1000);
    place.ariaBusy = "true";
    put(
      h("p", { class: "running" }, [
        h("progress", { "aria-label": label }),
        `${label}…`,
        clock,
        button("Cancel", () => own.abort()),
      ]),
    );
    try {
      const content = await work(signal);
      signal.throwIfAborted();
      put(content);
      const headline = place.querySelector("h2");
      if (headline) announce(headline.textContent);
    } catch (error) {
      const again = button("Try again", run);
      if (signal.aborted) put(h("p", { class: "stopped", role: "status" }, "Cancelled.", again));
      else put(problemNotice(error, again, form));
    } finally {
      clearInterval(timer);
      place.ariaBusy = null;
    }
  }

  run();
  return place;
}

/**
 * A place for one task after another. Each ends the one before.
 * @param {string} label
 * @param {AbortSignal} outer
 * @param {HTMLElement} [form]
 */
export function slot(label, outer, form) {
  const element = h("div", { class: "slot" });
  let running = new AbortController();
  return {
    element,
    /** @param {(signal: AbortSignal) => Promise<Content>} work */
    run(work) {
      running.abort();
      running = new AbortController();
      fill(element, task(label, AbortSignal.any([outer, running.signal]), work, form));
    },
  };
}
