// Lays out a lattice in rows, after Sugiyama: an edge that passes a row takes a place in it, so that
// it runs through no node, and each row is sorted by where its neighbours lie.

/**
 * @typedef {object} Place
 * @property {number} x
 * @property {number} row From 0 at the top.
 * @property {number} width
 * @property {Place[]} above
 * @property {Place[]} below
 */

const SWEEPS = 16;
/** The room for an edge that passes a row. */
const PASSAGE = 5;

/**
 * @param {number} size The nodes are 0, 1, …, and the last is the top.
 * @param {[number, number][]} covers Each is a node and a later one, just above it.
 * @param {number} nodeWidth The room for a node.
 */
export function layers(size, covers, nodeWidth) {
  const depths = Array(size).fill(0);
  for (const [i, j] of covers.toSorted(([p], [q]) => q - p)) depths[i] = Math.max(depths[i], depths[j] + 1);

  /** @type {Place[][]} */
  const rows = Array.from({ length: Math.max(...depths) + 1 }, () => []);
  /** @type {(row: number, width: number) => Place} */
  const put = (row, width) => {
    const place = { x: 0, row, width, above: [], below: [] };
    rows[row].unshift(place);
    return place;
  };
  const nodes = depths.map((depth) => put(depth, nodeWidth));
  const paths = covers.map(([i, j]) => {
    const passed = Array.from({ length: depths[i] - depths[j] - 1 }, (_, k) =>
      put(depths[j] + k + 1, PASSAGE),
    );
    const path = [nodes[j], ...passed, nodes[i]];
    for (let k = 1; k < path.length; k++) {
      path[k].above.push(path[k - 1]);
      path[k - 1].below.push(path[k]);
    }
    return path;
  });

  const width = Math.max(...rows.map(widthOf));
  for (const row of rows) spread(row, width);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const isUpward = sweep % 2 === 0;
    // Looking one way untangles the rows. At the end, looking both ways straightens the edges.
    const seen = (/** @type {Place} */ { above, below }) =>
      sweep >= SWEEPS / 2 ? [...above, ...below] : isUpward ? below : above;
    for (const row of isUpward ? rows.toReversed() : rows) {
      const pulls = new Map(row.map((place) => [place, mean(seen(place))]));
      row.sort((p, q) => Number(pulls.get(p)) - Number(pulls.get(q)));
      spread(row, width);
    }
  }
  return { nodes, paths, width, rows: rows.length };
}

/** @param {Place[]} row */
const widthOf = (row) => row.reduce((sum, place) => sum + place.width, 0);

/** @param {Place[]} places */
const mean = (places) => places.reduce((sum, place) => sum + place.x, 0) / (places.length || 1);

/**
 * Centres a row, and stretches a short one part of the way to the full width.
 * @param {Place[]} row
 * @param {number} width
 */
function spread(row, width) {
  const stretch = Math.sqrt(width / widthOf(row));
  let x = (width - stretch * widthOf(row)) / 2;
  for (const place of row) {
    place.x = x + (stretch * place.width) / 2;
    x += stretch * place.width;
  }
}
