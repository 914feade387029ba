// The sections of a portrait. They can be long or dear, so each is fetched when opened.

import { button, h } from "../dom.js";
import { slot, task } from "../parts/task.js";

/** @import { Content } from "../dom.js" */
/** @import { Subject } from "../subgroups.js" */

/**
 * The address keeps which sections the visitor opened, by their `name`.
 * @param {{name: string, title: string, extent: Content, isOpen?: boolean}} heading
 * @param {Subject} subject
 * @param {(signal: AbortSignal) => Promise<Content>} work
 */
export function folded({ name, title, extent, isOpen = false }, { signal, address }, work) {
  const summary = h("summary", {}, h("h3", {}, title), h("span", { class: "note" }, extent));
  const details = h("details", {}, summary);
  const opened = () => address.values.open.split(",").filter(Boolean);
  const load = () => {
    if (details.open && !summary.nextSibling) details.append(task("Computing", signal, work));
  };
  details.addEventListener("toggle", () => {
    load();
    if (isOpen || details.open === opened().includes(name)) return;
    const others = opened().filter((other) => other !== name);
    address.pin({ open: (details.open ? [...others, name] : others).join(",") });
  });
  details.open = isOpen || opened().includes(name);
  load();
  return details;
}

/**
 * A field within a section, above its answer. The address keeps what was asked, by the field's `name`.
 * @param {{name: string, label: string, action: string, placeholder: string, usual?: string}} field
 * @param {Subject} subject
 * @param {(text: string, signal: AbortSignal) => Promise<Content>} answer
 * @returns {Content}
 */
export function question({ name, label, action, placeholder, usual = "" }, { signal, address }, answer) {
  const input = h("input", {
    name,
    placeholder,
    autocapitalize: "none",
    autocomplete: "off",
    spellcheck: "false",
  });
  const form = h("div", { class: "question" }, h("label", {}, label, input), button(action, submit));
  const place = slot("Computing", signal, form);
  place.element.ariaLive = "polite";

  function run() {
    const text = input.value;
    input.ariaInvalid = null;
    place.run(async (own) => (text.trim() ? answer(text, own) : null));
  }

  function submit() {
    address.pin({ [name]: input.value === usual ? "" : input.value });
    run();
  }

  input.addEventListener("keydown", ({ key }) => key === "Enter" && submit());
  input.value = address.values[name] || usual;
  run();
  return [form, place.element];
}
