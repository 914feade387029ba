// Keeps the address, the form and the answer in step. An address is #view?field=value&….
// It is a fragment because a pasted list of generators can be longer than a server lets a URL be.

import { byId, fill } from "./dom.js";
import { clear, fields, prepare, read, validate, write } from "./form.js";
import { linkTo } from "./parts/share.js";
import { task } from "./parts/task.js";
import { countView } from "./views/count.js";
import { distributionView } from "./views/distribution.js";
import { membershipView } from "./views/membership.js";
import { sampleView } from "./views/sample.js";
import { subgroupView } from "./views/subgroup.js";

/** @import { Content } from "./dom.js" */
/** @import { Values } from "./form.js" */

/**
 * Answers the values of a form. `pin` adds to the form and the address what the service chose.
 * @typedef {(values: Values, signal: AbortSignal, pin: (chosen: Values) => void) => Promise<Content>} View
 */

/** @type {Record<string, View>} */
const VIEWS = {
  subgroup: subgroupView,
  membership: membershipView,
  sample: sampleView,
  count: countView,
  distribution: distributionView,
};
const FORMS = [...document.forms];
const TITLE = document.title;

let running = new AbortController();

/** @param {HTMLFormElement} form @param {"pushState" | "replaceState"} how */
function record(form, how, values = read(form)) {
  const link = linkTo(form.name, values) ?? `#${form.name}`;
  history[link === location.hash ? "replaceState" : how](null, "", link);
}

/**
 * Shows a form and its answer.
 * @param {HTMLFormElement} form
 * @param {string} [stray] A name in the link that is no field.
 */
function show(form, stray) {
  for (const other of FORMS) other.hidden = other !== form;
  for (const field of FORMS.flatMap(fields)) field.ariaInvalid = null;
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = link.getAttribute("href") === `#${form.name}` ? "page" : null;
  }
  document.title = `${form.ariaLabel} · ${TITLE}`;

  const values = read(form);
  const pin = (/** @type {Values} */ chosen) => {
    write(form, chosen);
    record(form, "replaceState", { ...values, ...chosen });
  };
  const answer = (/** @type {AbortSignal} */ signal) => {
    validate(form, stray);
    return VIEWS[form.name](values, signal, pin);
  };
  running.abort();
  running = new AbortController();
  fill(byId("answer"), task("Computing", running.signal, answer, form));
}

/** Shows what the address says. A bare #view shows that form as the visitor left it. */
function follow() {
  const [name] = location.hash.slice(1).split("?", 1);
  const form = FORMS.find((candidate) => candidate.name === name) ?? FORMS[0];
  // A subgroup follows the visitor from one view to the other.
  const { subgroup } = read(FORMS.find((candidate) => !candidate.hidden) ?? form);
  if (subgroup) FORMS.forEach((other) => write(other, { subgroup }));

  const given = Object.fromEntries(new URLSearchParams(location.hash.slice(1 + name.length)));
  if (Object.keys(given).length > 0) {
    clear(form);
    write(form, given);
  }
  const stray = Object.keys(given).find((key) => !Object.hasOwn(read(form), key));
  if (stray === undefined) record(form, "replaceState");
  show(form, stray);
}

/** Brings the answer into sight, which on a phone lies below the form. */
function reveal() {
  const { top } = byId("answer").getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) byId("answer").scrollIntoView();
}

for (const form of FORMS) {
  prepare(form);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    // The value of a button names a field to leave to the service.
    const emptied = event.submitter?.getAttribute("value");
    if (emptied) write(form, { [emptied]: "" });
    record(form, "pushState");
    show(form);
    reveal();
  });
}
addEventListener("hashchange", () => {
  const isTab = !location.hash.includes("?");
  follow();
  if (!isTab) reveal();
});
follow();
