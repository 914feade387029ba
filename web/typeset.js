// Numbers, words, matrices and groups, set as in a paper.

import { button, fill, h, joined, save } from "./dom.js";

/** @import { Factor, GroupElement, IsomorphismType, Matrix } from "./answers.js" */
/** @import { Content } from "./dom.js" */

/** A longer text is saved as a file rather than laid out. */
const MOST_SHOWN = 200_000;
/** The factors of one product that are set on the page. */
const MOST_FACTORS = 40;

/** @param {string | number} number */
export const signed = (number) => String(number).replace("-", "−");

/** @param {string} name @param {number} [subscript] @returns {Content} */
export function variable(name, subscript) {
  return [h("i", {}, name), subscript !== undefined && h("sub", {}, String(subscript))];
}

/**
 * Digits in threes. The gaps are margins, so a copy has digits alone.
 * @param {string} digits
 * @returns {Content}
 */
function grouped(digits) {
  if (digits.length <= 4) return digits;
  const first = digits.length % 3 || 3;
  const groups = [digits.slice(0, first), ...(digits.slice(first).match(/.../g) ?? [])];
  return h(
    "span",
    { class: "digits" },
    groups.map((group) => h("span", {}, group)),
  );
}

/** @param {number} number */
export const count = (number) => grouped(String(number));

/** @param {number | null} number Null if it is infinite. */
export const cardinal = (number) => (number === null ? "∞" : count(number));

/** @param {boolean} truth */
export const yesNo = (truth) => (truth ? "yes" : "no");

/** @param {boolean} hasSigns @returns {Content} */
export const ambient = (hasSigns) => [hasSigns ? "SL" : "PSL", h("sub", {}, "2"), "(ℤ)"];

/** @param {string} name @returns {Content} */
export const inverse = (name) => [variable(name), h("sup", {}, "−1")];

/**
 * Such as "3 cusps".
 * @param {number} number
 * @param {string} noun
 * @returns {Content}
 */
export const several = (number, noun) => [count(number), `\u00a0${noun}${number === 1 ? "" : "s"}`];

/**
 * A text whole if it has at most `most` characters, or else its ends and a button that gives the whole.
 * @param {string} text
 * @param {number} most
 * @param {string} unit What the characters are.
 * @param {(piece: string) => Content} set
 * @returns {Content}
 */
export function abridged(text, most, unit, set = (piece) => piece) {
  if (text.length <= most) return set(text);
  const element = h("span");
  const isShown = text.length <= MOST_SHOWN;
  const open = () => {
    if (!isShown) return save(`${unit}.txt`, new Blob([text]));
    const whole = h("span", { class: "whole", tabindex: 0 }, text);
    fill(element, whole);
    whole.focus();
  };
  const title = `${isShown ? "Show" : "Save"} all ${text.length} ${unit}`;
  const rest = button([count(text.length), ` ${unit}`], open, { class: "rest", title, "aria-label": title });
  // Both ends are cut where a group of three digits ends.
  const end = 3 * Math.floor(most / 10);
  const head = text.slice(0, end + 1 + ((text.length - 1) % 3));
  fill(element, [set(head), "\u2009…\u2009", set(text.slice(-end)), " ", rest]);
  return element;
}

/**
 * An integer of any length.
 * @param {string} decimal
 * @param {number} most
 * @returns {Content}
 */
export function integer(decimal, most = 30) {
  return [decimal.startsWith("-") && "−", abridged(decimal.replace("-", ""), most, "digits", grouped)];
}

/** @param {string} mantissa @param {number} exponent */
export function scientific(mantissa, exponent) {
  return h("span", { class: "unbroken" }, `${mantissa} × 10`, h("sup", {}, signed(exponent)));
}

/**
 * The number whose decimal logarithm is given, however far past a double.
 * @param {number} log10
 * @returns {Content}
 */
export function fromLog10(log10, digits = 5) {
  if (log10 >= -3 && log10 < digits - 1) return (10 ** log10).toPrecision(digits);
  const exponent = Math.floor(log10);
  // Rounding may carry into the exponent.
  const [mantissa, carry] = (10 ** (log10 - exponent)).toExponential(digits - 1).split("e");
  return scientific(mantissa, exponent + Number(carry));
}

/** @param {string} letters @returns {Content} */
export function word(letters) {
  return letters === "" ? "1" : h("i", { class: "word" }, abridged(letters, 80, "letters"));
}

/**
 * An element's word, in S and T if the one in a and b is past a limit.
 * @param {GroupElement} element
 * @returns {Content}
 */
export function spelling({ word: letters, word_sign, st_word }) {
  if (letters === null) return abridged(st_word, 80, "characters");
  return [word_sign === -1 && "−", word(letters)];
}

/**
 * A product of powers of generators.
 * @param {Factor[]} factors
 * @param {string} name The letter of the generators.
 * @returns {Content}
 */
export function product(factors, name) {
  const power = (/** @type {Factor} */ { generator, power: exponent }) => {
    if (exponent === 1) return variable(name, generator + 1);
    const scripts = [h("sub", {}, String(generator + 1)), h("sup", {}, signed(exponent))];
    return h("span", { class: "unbroken" }, variable(name), h("span", { class: "scripts" }, scripts));
  };
  if (factors.length === 0) return "1";
  const shown = joined(factors.slice(0, MOST_FACTORS).map(power), " ");
  if (factors.length <= MOST_FACTORS) return shown;
  return [shown, " …", h("small", {}, "The JSON has all ", several(factors.length, "factor"), ".")];
}

/**
 * A point as the service writes it, such as `oo`, `-2/1` or `(1 + sqrt(5))/2`.
 * @param {string} text
 * @returns {Content}
 */
export function point(text) {
  if (text === "oo") return "∞";
  const plain = text.replace(/\/1$/, "").replaceAll("-", "−").replaceAll("*", "");
  const rooted = (/** @type {string} */ piece, /** @type {number} */ i) =>
    i % 2 ? ["√", h("span", { class: "radicand" }, piece)] : piece;
  return plain.length > 60 ? abridged(plain, 60, "characters") : plain.split(/sqrt\((.*?)\)/).map(rooted);
}

/** @param {Matrix} rows */
export function matrix(rows) {
  const entries = rows.flat().map((entry) => h("span", {}, integer(entry, 20)));
  return h("span", { class: "matrix" }, entries);
}

/**
 * The free product that Kurosh's theorem gives.
 * @param {IsomorphismType} type
 * @returns {Content}
 */
export function freeProduct({ order2, order3, rank }) {
  const cyclic = (/** @type {number} */ order, /** @type {number} */ copies) =>
    copies === 1 ? `ℤ/${order}` : [`(ℤ/${order})`, h("sup", {}, `∗${copies}`)];
  const factors = [
    order2 > 0 && cyclic(2, order2),
    order3 > 0 && cyclic(3, order3),
    rank > 0 && (rank === 1 ? "ℤ" : variable("F", rank)),
  ].filter(Boolean);
  return factors.length > 0 ? joined(factors, " ∗ ") : "1";
}
