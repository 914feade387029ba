// Every subgroup of a size, a page of small pictures at a time.

import { ask, withQuery } from "../api.js";
import { filtersOf, subgroupsOf } from "../classes.js";
import { fill, h } from "../dom.js";
import { LARGEST_THUMBNAIL, card } from "../parts/card.js";
import { pictureSwitch } from "../parts/picture.js";
import { takeaway } from "../parts/share.js";
import { pager } from "../parts/table.js";
import { slot } from "../parts/task.js";
import { noSuchStep, onward, stepsOf } from "../parts/trail.js";
import { given, graphBody } from "../subgroups.js";
import { count, integer } from "../typeset.js";

/** @import { Listing } from "../answers.js" */
/** @import { Call } from "../api.js" */
/** @import { Content } from "../dom.js" */
/** @import { Address } from "../main.js" */

const PAGE = 12;
/** The rows in the table of invariants. */
const ROWS = 1000;
const PICTURES = { graph: "Graphs", domain: "Domains", disc: "Discs" };

/** @type {import("../main.js").View} */
export async function listView(values, signal, address) {
  const query = { ...filtersOf(values), cusp_widths: values.cusp_widths, up_to: values.up_to };
  const call = { path: ["enumerate", values.class, values.n], query };
  const [number, ...steps] = stepsOf(values);
  if (number) return member(call, number, steps, signal, address);

  const page = Math.max(1, Math.floor(Number(values.page)) || 1);
  const first = await ask(pageCall(call, page), signal);
  const headline = h("h2");
  const [one, many] =
    values.up_to === "conjugacy" ? ["conjugacy class", "conjugacy classes"] : ["subgroup", "subgroups"];
  /** @type {(total: string, bound?: string) => void} */
  const entitle = (total, bound) =>
    fill(headline, [bound, integer(total, 40), " ", total === "1" ? one : many]);
  const extent = Number(first.total ?? Infinity) <= ROWS ? "" : ` of at most ${ROWS}`;
  const firstRows = withQuery(call, { count: String(ROWS), include: "geometry" });
  return [
    headline,
    h("p", { class: "lead" }, [
      values.up_to === "conjugacy" ? "One from each class of the " : "The ",
      subgroupsOf(first, values),
      ".",
    ]),
    gallery(call, first, entitle, signal, address),
    takeaway(
      [firstRows],
      [
        [`JSON${extent}`, "list.json", firstRows],
        [`CSV${extent}`, "list.csv", withQuery(firstRows, { format: "csv" })],
      ],
      signal,
    ),
  ];
}

/**
 * The portrait of one subgroup of the list, or of what it leads to.
 * @param {Call} call
 * @param {string} number From 1.
 * @param {string[]} steps
 * @param {AbortSignal} signal
 * @param {Address} address
 */
async function member(call, number, steps, signal, address) {
  if (!/^[1-9]\d*$/.test(number)) throw noSuchStep(number);
  /** @type {Listing} */
  const { subgroups } = await ask(
    withQuery(call, { offset: String(BigInt(number) - 1n), count: "1" }),
    signal,
  );
  if (subgroups.length === 0) throw noSuchStep(number);
  // By its graph, or each part of the portrait would search the list again.
  return onward(
    [
      ["The list", ""],
      [`Number ${number}`, number],
    ],
    given(graphBody(subgroups[0])),
    steps,
    signal,
    address,
  );
}

/**
 * One subgroup more than fits shows whether a list of unknown length goes on.
 * @param {Call} call
 * @param {number} page
 */
function pageCall(call, page) {
  return withQuery(call, {
    offset: String((page - 1) * PAGE),
    count: String(PAGE + 1),
    include: "graph,geometry",
  });
}

/**
 * @param {Call} call
 * @param {Listing} first The page to open at.
 * @param {(total: string, bound?: string) => void} entitle Tells what is known of the length.
 * @param {AbortSignal} signal
 * @param {Address} address
 * @returns {Content}
 */
function gallery(call, first, entitle, signal, address) {
  const sheet = slot("Searching", signal);
  let [page, listing, picture] = [1 + first.offset / PAGE, first, "graph"];
  let [total, seen] = [first.total, 0];

  /** Takes from a page what it tells of the length. */
  function learn() {
    const {
      offset,
      subgroups: { length },
    } = listing;
    if (length > 0) seen = Math.max(seen, offset + length);
    if (length <= PAGE && (length > 0 || offset === 0)) total ??= String(offset + length);
    entitle(total ?? String(seen), total === null ? "At least " : undefined);
  }

  function pages() {
    const length = Number(total ?? Infinity);
    return Number.isSafeInteger(length) ? Math.max(1, Math.ceil(length / PAGE)) : Infinity;
  }

  function show() {
    sheet.run(async (own) => {
      if (listing.offset !== (page - 1) * PAGE) {
        listing = await ask(pageCall(call, page), own);
        learn();
        turner.endAt(pages());
      }
      return cards(listing, picture, own, address);
    });
  }

  learn();
  if (total === "0") return null;
  let isReady = false;
  const choice = pictureSwitch(PICTURES, address, (chosen) => {
    picture = chosen;
    if (isReady) show();
  });
  const turner = pager(page, pages(), (wanted) => {
    page = wanted;
    address.pin({ page: page > 1 ? String(page) : "" });
    if (isReady) show();
  });
  isReady = true;
  show();
  return h("div", { class: "gallery" }, [
    h("div", { class: "tools" }, first.n <= LARGEST_THUMBNAIL && choice, pages() > 1 && turner.element),
    sheet.element,
  ]);
}

/** @param {Listing} listing @param {string} picture @param {AbortSignal} signal @param {Address} address */
function cards({ offset, subgroups }, picture, signal, address) {
  if (subgroups.length === 0) return h("p", { class: "note" }, "The list ends before this page.");
  const items = subgroups.slice(0, PAGE).map((subgroup, i) => {
    const { is_normal, is_congruence } = subgroup.geometry;
    const number = offset + i + 1;
    const face = {
      link: address.link({ then: String(number) }, h("span", { class: "unseen" }, "Number "), count(number)),
      remark: [is_normal && "normal", is_congruence && "congruence"].filter(Boolean).join(", "),
      picture: picture === "graph" ? undefined : picture,
    };
    return h("li", {}, card(subgroup, given(graphBody(subgroup)), signal, face));
  });
  return h("ul", { class: "cards" }, items);
}
