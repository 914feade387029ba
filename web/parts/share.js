// What a visitor can take away from a view: its link, its curl command and its files.

import { curl, queryString, send } from "../api.js";
import { announce, button, h, save } from "../dom.js";
import { abridged } from "../typeset.js";
import { task } from "./task.js";

/** @import { Call, Query } from "../api.js" */

/** @typedef {[label: string, file: string, call: Call]} Download */

/** Every current browser takes an address this long. */
const LONGEST_LINK = 60_000;

/**
 * The fragment that opens a view, unless it is too long.
 * @param {string} view
 * @param {Query} values
 */
export function linkTo(view, values) {
  if (Object.values(values).some((value = "") => value.length > LONGEST_LINK)) return null;
  const link = `#${view}${queryString(values)}`;
  return link.length > LONGEST_LINK ? null : link;
}

/** @param {string} text */
async function copy(text) {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  // Over plain HTTP, only the old command has the clipboard.
  const supply = (/** @type {ClipboardEvent} */ event) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", supply);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", supply);
  if (!isCopied) throw new Error("the browser refused");
}

/** @param {string} label @param {() => string} text */
export function copyButton(label, text) {
  const element = button(label, async () => {
    const outcome = await copy(text()).then(
      () => "Copied",
      () => "Not copied",
    );
    announce(outcome);
    element.dataset.outcome = outcome;
    setTimeout(() => delete element.dataset.outcome, 1500);
  });
  return element;
}

/** @param {Download} download @param {HTMLElement} status Shows the wait. @param {AbortSignal} signal */
function downloadButton([label, file, call], status, signal) {
  const prepare = async (/** @type {AbortSignal} */ own) => {
    save(file, await (await send(call, own)).blob());
    return null;
  };
  return button(label, () => status.append(task(`Preparing ${file}`, signal, prepare)), {
    title: `Download ${file}`,
  });
}

/**
 * The file of one section.
 * @param {Download} download
 * @param {AbortSignal} signal
 */
export function takeFile(download, signal) {
  const status = h("div");
  return [h("p", { class: "onward" }, downloadButton(download, status, signal)), status];
}

/** @param {Call[]} calls @param {(Download | false)[]} downloads @param {AbortSignal} signal */
export function takeaway(calls, downloads, signal) {
  const status = h("div");
  const command = calls.map(curl).join("\n");
  const link = location.hash.includes("?")
    ? copyButton("Copy link", () => location.href)
    : h("span", { class: "note" }, "The input is too long for a link.");
  return h("section", { class: "takeaway" }, [
    h("h3", {}, "Take it elsewhere"),
    h("p", { class: "buttons", role: "group", "aria-label": "Downloads" }, [
      h("span", { class: "note" }, "Download"),
      downloads.map((download) => download && downloadButton(download, status, signal)),
    ]),
    status,
    h("pre", {}, abridged(command, 1000, "characters")),
    h(
      "p",
      { class: "buttons" },
      copyButton("Copy command", () => command),
      link,
    ),
  ]);
}
