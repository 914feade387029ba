// The links from a subgroup to those that are made from it.

import { button, h } from "../dom.js";
import { ambient } from "../typeset.js";

/** @import { Content } from "../dom.js" */
/** @import { Subject } from "../subgroups.js" */

/**
 * The routes that make one subgroup from another, with the name of what they make.
 * @type {Record<string, string>}
 */
export const NEIGHBOURS = {
  normalizer: "Normaliser",
  "normal-core": "Normal core",
  "congruence-closure": "Congruence closure",
  mirror: "Mirror image",
  silhouette: "Silhouette",
};

/**
 * A link to what some more steps make of a subgroup. `trail.js` follows them.
 * @param {Subject} subject
 * @param {string[]} steps
 * @param {Content} label
 */
export function stepLink({ address }, steps, label) {
  return address.link({ then: [address.values.then, ...steps].filter(Boolean).join(",") }, label);
}

/**
 * The step to take before a route that knows no signs.
 * @param {Subject} subject
 */
export const toImage = ({ subgroup }) => (subgroup.sl2z ? ["image"] : []);

/** @param {Subject} subject @param {HTMLDetailsElement | null} overgroups The section. */
export function neighbours(subject, overgroups) {
  const { index, is_free, geometry, isomorphism_type, sl2z } = subject.subgroup;
  const isFinite = index !== null;
  const { is_congruence } = sl2z ?? geometry;
  /** @type {(route: string, before?: string[]) => Content} */
  const link = (route, before = toImage(subject)) => stepLink(subject, [...before, route], NEIGHBOURS[route]);
  /** @type {(label: Content, links: Content) => Content} */
  const row = (label, links) => h("p", { class: "buttons" }, h("span", { class: "note" }, label), links);
  const unfold = (/** @type {HTMLDetailsElement} */ section) => {
    section.open = true;
    section.querySelector("summary")?.focus({ preventScroll: true });
    section.scrollIntoView();
  };

  // A link is left out where it would lead back here, or to the trivial subgroup.
  const closure = isFinite && !is_congruence && link("congruence-closure", []);
  const unsigned = [
    link("normalizer"),
    isFinite && !geometry.is_normal && link("normal-core"),
    !sl2z && closure,
    link("mirror"),
    isomorphism_type.rank > 0 && !(isFinite && is_free) && link("silhouette"),
    overgroups && button("Overgroups", () => unfold(overgroups)),
  ];
  return h("div", { class: "neighbours", role: "group", "aria-label": "Related subgroups" }, [
    sl2z &&
      row("Go to its", [closure, stepLink(subject, ["image"], h("span", {}, "Image in ", ambient(false)))]),
    row(sl2z ? "Or to the image’s" : "Go to its", unsigned),
  ]);
}
