// The generators as the visitor typed them, and the relations among them.

import { Problem, ask, isNotApplicable, nullIf } from "../api.js";
import { h } from "../dom.js";
import { takeFile } from "../parts/share.js";
import { listing } from "../parts/table.js";
import { task } from "../parts/task.js";
import { LARGE } from "../subgroups.js";
import { ambient, count, matrix, product, spelling, variable } from "../typeset.js";
import { folded } from "./folded.js";

/** @import { GroupElement, Presentation } from "../answers.js" */
/** @import { Content } from "../dom.js" */
/** @import { Subject } from "../subgroups.js" */

/**
 * The generators, numbered as the service read them.
 * @param {Subject} subject A typed subgroup.
 * @param {AbortSignal} signal
 * @param {string} [group]
 * @returns {Promise<Content>}
 */
async function numbered({ call }, signal, group) {
  // A subgroup may be a JSON object, which is no list of elements.
  const isNoList = (/** @type {unknown} */ error) =>
    error instanceof Problem && error.code === "invalid_body";
  /** @type {{elements: GroupElement[]} | null} */
  const answer = await ask({ path: ["elements"], query: { group }, body: call.body }, signal).catch(
    nullIf(isNoList),
  );
  if (!answer)
    return h("p", { class: "note" }, variable("g", 1), ", ", variable("g", 2), ", … are in the order typed.");
  return listing(answer.elements, [
    ["", "label", (_, i) => variable("g", i + 1)],
    ["Word", "text", spelling],
    ["Matrix", "label", (element) => matrix(element.matrix)],
    ["Order", "number", (element) => String(element.order ?? "∞")],
  ]);
}

/** @param {Subject} subject A subgroup typed as generators. */
export function generatorSection(subject) {
  const isOpen = subject.subgroup.size <= LARGE;
  return folded({ name: "generators", title: "Your generators", extent: "", isOpen }, subject, (signal) =>
    numbered(subject, signal, subject.call.query?.group),
  );
}

/**
 * Nothing, if the subgroup turns out to be given in another way than by generators.
 * @param {Subject} subject A typed subgroup.
 * @param {boolean} isNumbered Whether the page lists the generators elsewhere.
 */
export function relationSection(subject, isNumbered = false) {
  const { subgroup, address } = subject;
  if (address.values.modulus) return null;
  const call = { path: ["presentation"], body: subject.call.body };
  /** @type {(extent: Content, known?: Presentation) => Content} */
  const section = (extent, known) =>
    folded({ name: "relations", title: "Relations", extent }, subject, async (signal) => {
      /** @type {Presentation} */
      const { relators } = known ?? (await ask(call, signal));
      return [
        subgroup.sl2z &&
          h("p", { class: "note" }, [
            ["These are the relations in ", ambient(false), ", so each holds up to sign."],
            /±|\\pm\b/.test(address.values.subgroup) && [" Here ±", variable("g"), " is one generator."],
          ]),
        !isNumbered && task("Computing", signal, (own) => numbered(subject, own)),
        relators.length === 0
          ? h("p", { class: "note" }, "There is none: your generators are a free basis.")
          : listing(relators, [
              ["", "label", (_, i) => count(i + 1)],
              ["Every relation follows from these", "text", (factors) => [product(factors, "g"), " = 1"]],
            ]),
        takeFile(["Relations as JSON", "presentation.json", call], signal),
      ];
    });
  const among = "among your generators";
  if (subgroup.size > LARGE) return section(among);
  return task("Looking for relations", subject.signal, async (signal) => {
    /** @type {Presentation | null | undefined} Undefined for a refusal, which the section gives when opened. */
    const found = await ask(call, signal)
      .catch(nullIf(isNotApplicable))
      .catch(() => undefined);
    if (!found) return found === undefined && section(among);
    return section([found.is_free_basis ? "none" : count(found.relators.length), `, ${among}`], found);
  });
}
