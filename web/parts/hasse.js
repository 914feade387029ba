// A Hasse diagram whose nodes are links. It keeps its size, and scrolls if it is wide.

import { fill, h, svg } from "../dom.js";
import { layers } from "./layers.js";

/** @import { Content } from "../dom.js" */

/** @typedef {{link: () => HTMLAnchorElement, marks: (string | false)[], describe: () => Content}} Item */

/** In pixels: the room for a character, for the rest of a node, and the most that a narrow lattice is given. */
const [CHARACTER, PADDING, ROOMY] = [8, 20, 110];
const [USUAL_WIDTH, MARGIN] = [780, 26];

/**
 * The diagram is one stop for the tab key, and the arrow keys move within it.
 * @param {Item[]} items From the bottom to the top.
 * @param {[number, number][]} covers
 * @param {Content} caption
 */
export function hasse(items, covers, caption) {
  const links = items.map((item) => item.link());
  const room = PADDING + CHARACTER * Math.max(...links.map((link) => link.text.length));
  const { nodes, paths, width: least, rows } = layers(items.length, covers, room);
  const scale = Math.max(1, Math.min(ROOMY / room, USUAL_WIDTH / least));
  const width = scale * least;
  // Edges that are nearly level could not be told apart.
  const step = Math.max(64, Math.min(110, width / 9));
  const height = step * (rows - 1) + 2 * MARGIN;
  const at = (/** @type {{x: number, row: number}} */ { x, row }) => [scale * x, MARGIN + step * row];
  const edges = paths.map((path) => svg("path", { d: curve(path.map(at), step / 2) }));
  const readout = h("p", { class: "readout" });
  let chosen = 0;

  /** @param {number} node */
  function choose(node) {
    chosen = node;
    links.forEach((link, i) => (link.tabIndex = i === node ? 0 : -1));
    edges.forEach((edge, k) => edge.classList.toggle("chosen", covers[k].includes(node)));
    fill(readout, items[node].describe());
  }

  /** @param {string} key @returns {number[] | undefined} The nodes that lie that way. */
  function towards(key) {
    const { x, row } = nodes[chosen];
    const beside = [...nodes.keys()].filter((i) => nodes[i].row === row);
    return {
      ArrowUp: covers.filter(([i]) => i === chosen).map(([, j]) => j),
      ArrowDown: covers.filter(([, j]) => j === chosen).map(([i]) => i),
      ArrowLeft: beside.filter((i) => nodes[i].x < x),
      ArrowRight: beside.filter((i) => nodes[i].x > x),
    }[key];
  }

  for (const [i, link] of links.entries()) {
    const [left, top] = at(nodes[i]).map((pixels) => `${pixels}px`);
    Object.assign(link.style, { left, top });
    link.className = items[i].marks.filter(Boolean).join(" ");
    link.ariaLabel = h("span", {}, items[i].describe()).textContent;
    for (const event of ["focus", "pointerenter"]) link.addEventListener(event, () => choose(i));
  }
  const label = "Hasse diagram. The arrow keys move between the subgroups.";
  const diagram = h("div", { class: "hasse", role: "group", "aria-label": label }, [
    svg("svg", { width, height, "aria-hidden": "true" }, edges),
    links,
  ]);
  diagram.addEventListener("keydown", (event) => {
    const ways = event.altKey ? undefined : towards(event.key);
    if (!ways) return;
    event.preventDefault();
    const distance = (/** @type {number} */ i) => Math.abs(nodes[i].x - nodes[chosen].x);
    links[ways.sort((i, j) => distance(i) - distance(j))[0]]?.focus();
  });
  choose(0);

  const scroller = h("div", { class: "scroller" }, diagram);
  // The top and the bottom of a wide lattice are in its middle.
  new ResizeObserver(() => scroller.scrollTo((width - scroller.clientWidth) / 2, 0)).observe(scroller);
  return h("figure", { class: "lattice" }, scroller, readout, h("figcaption", {}, caption));
}

/**
 * A path that is upright at each point between its ends, where it passes between two nodes.
 * @param {number[][]} points From the top down.
 * @param {number} reach How far it tends to stay upright.
 */
function curve(points, reach) {
  const pieces = points.slice(1).map(([x, y], i) => {
    const [fromX, fromY] = points[i];
    const [leaving, arriving] = [i > 0 ? reach : 0, i + 2 < points.length ? reach : 0];
    return `C${fromX},${fromY + leaving} ${x},${y - arriving} ${x},${y}`;
  });
  return `M${points[0]}${pieces.join("")}`;
}
