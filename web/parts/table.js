// Tables, which hold one page of rows at a time however many there are.

import { button, fill, h } from "../dom.js";
import { count } from "../typeset.js";

/** @import { Content } from "../dom.js" */

/**
 * @template T
 * @typedef {[heading: Content, kind: "number" | "text" | "label", cell: (item: T, index: number) => Content]} Column
 */

const PAGE = 12;

/**
 * @template T
 * @param {T[]} items
 * @param {Column<T>[]} columns
 * @param {number} start The index of the first item.
 */
export function table(items, columns, start = 0) {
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
 * @param {number} total The number of rows.
 * @param {number} length The rows on a page.
 * @param {(start: number, end: number) => Content} render
 * @param {number} firstShown A row of the page to open at.
 * @returns {Content}
 */
export function paged(total, length, render, firstShown = 0) {
  if (total <= length) return render(0, total);
  const pages = Math.ceil(total / length);
  const sheet = h("div");
  const number = h("input", { type: "number", min: 1, max: pages, "aria-label": "Page" });
  const previous = button("Previous", () => turn(number.valueAsNumber - 1));
  const next = button("Next", () => turn(number.valueAsNumber + 1));
  let shown = 0;

  /** @param {number} wanted */
  function turn(wanted) {
    const page = Math.min(pages, Math.max(1, Math.round(wanted) || 1));
    number.valueAsNumber = page;
    // Not `disabled`, which would drop the focus.
    previous.ariaDisabled = String(page === 1);
    next.ariaDisabled = String(page === pages);
    if (page !== shown) fill(sheet, render((page - 1) * length, Math.min(total, page * length)));
    shown = page;
  }

  number.addEventListener("change", () => turn(number.valueAsNumber));
  turn(1 + Math.floor(firstShown / length));
  const pager = h("p", { class: "pager" }, [
    previous,
    h("span", {}, "Page ", number, " of ", count(pages)),
    next,
  ]);
  return h("div", { class: "paged" }, sheet, pager);
}

/**
 * A paged table of items that are all at hand.
 * @template T
 * @param {T[]} items
 * @param {Column<T>[]} columns
 */
export function listing(items, columns, firstShown = 0) {
  return paged(
    items.length,
    PAGE,
    (start, end) => table(items.slice(start, end), columns, start),
    firstShown,
  );
}
