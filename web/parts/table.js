// Tables, which hold one page of rows at a time however many there are.

import { button, fill, h } from "../dom.js";
import { count } from "../typeset.js";

/** @import { Content } from "../dom.js" */

/**
 * @template T
 * @typedef {[heading: Content, kind: "number" | "text" | "short" | "label", cell: (item: T, index: number) => Content]} Column
 */

const PAGE = 12;

/**
 * @template T
 * @param {T[]} items
 * @param {(Column<T> | false | undefined)[]} offered The columns, with gaps for those that do not apply.
 * @param {number} start The index of the first item.
 */
export function table(items, offered, start = 0) {
  const columns = offered.filter((column) => !!column);
  const head = columns.map(([heading, kind]) => h("th", { scope: "col", class: kind }, heading));
  const rows = items.map((item, i) =>
    columns.map(([, kind, cell]) => h("td", { class: kind }, cell(item, start + i))),
  );
  const body = rows.map((row) => h("tr", {}, row));
  return h(
    "div",
    { class: "scroller" },
    h("table", {}, h("thead", {}, h("tr", {}, head)), h("tbody", {}, body)),
  );
}

/**
 * Names beside their values.
 * @param {([Content, Content] | false)[]} pairs
 */
export function facts(pairs) {
  const rows = pairs.map((pair) => pair && h("div", {}, h("dt", {}, pair[0]), h("dd", {}, pair[1])));
  return h("dl", { class: "facts" }, rows);
}

/**
 * The buttons that turn pages.
 * @param {number} first The page to open at, from 1.
 * @param {number} pages Infinity while that is unknown.
 * @param {(page: number) => void} onTurn
 */
export function pager(first, pages, onTurn) {
  const number = h("input", { type: "number", min: 1, "aria-label": "Page" });
  const extent = h("span");
  const previous = button("Previous", () => turn(number.valueAsNumber - 1));
  const next = button("Next", () => turn(number.valueAsNumber + 1));
  let shown = 0;

  /** @param {number} wanted */
  function turn(wanted) {
    const page = Math.min(pages, Math.max(1, Math.round(wanted) || 1));
    number.valueAsNumber = page;
    if (pages < Infinity) number.max = String(pages);
    fill(extent, pages < Infinity && [" of ", count(pages)]);
    // Not `disabled`, which would drop the focus.
    previous.ariaDisabled = String(page === 1);
    next.ariaDisabled = String(page === pages);
    if (page === shown) return;
    shown = page;
    onTurn(page);
  }

  number.addEventListener("change", () => turn(number.valueAsNumber));
  turn(first);
  return {
    element: h("p", { class: "pager" }, previous, h("span", {}, "Page ", number, extent), next),
    /** @param {number} last The last page, now that it is known. */
    endAt(last) {
      pages = last;
      turn(shown);
    },
  };
}

/**
 * @param {number} total The number of rows.
 * @param {number} length The rows on a page.
 * @param {(start: number, end: number) => Content} render
 * @param {number} firstShown A row of the page to open at.
 * @returns {Content}
 */
export function paged(total, length, render, firstShown = 0) {
  if (total <= length) return render(0, total);
  const sheet = h("div");
  const { element } = pager(1 + Math.floor(firstShown / length), Math.ceil(total / length), (page) =>
    fill(sheet, render((page - 1) * length, Math.min(total, page * length))),
  );
  return h("div", { class: "paged" }, sheet, element);
}

/**
 * A paged table of items that are all at hand.
 * @template T
 * @param {T[]} items
 * @param {(Column<T> | false | undefined)[]} columns
 */
export function listing(items, columns, firstShown = 0) {
  return paged(
    items.length,
    PAGE,
    (start, end) => table(items.slice(start, end), columns, start),
    firstShown,
  );
}
