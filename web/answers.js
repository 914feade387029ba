// The shapes of the service's answers, as far as the explorer reads them. Only tsc loads this file.

/**
 * @typedef {string[][]} Matrix
 * @typedef {{order2: number, order3: number, rank: number}} IsomorphismType
 * @typedef {{word: string, matrix: Matrix, order: number | null}} Generator
 *
 * @typedef {object} Subgroup
 * @property {number} size
 * @property {number | null} index
 * @property {boolean} is_free
 * @property {boolean} is_cyclically_reduced
 * @property {IsomorphismType} isomorphism_type
 * @property {Record<"a_edges" | "b_edges" | "a_loops" | "b_loops" | "b_triangles", number>} combinatorial_type
 * @property {Geometry} geometry
 * @property {Generator[]} basis
 * @property {{representative: string, width: number}[]} cusps
 * @property {string[]} cosets
 *
 * @typedef {object} Geometry
 * @property {number} genus
 * @property {number[]} cusp_widths
 * @property {number} funnels
 * @property {string | null} level
 * @property {boolean} is_congruence
 * @property {boolean} is_normal
 *
 * @typedef {{generator: number, power: number}} Factor
 * @typedef {{is_member: boolean, in_basis: Factor[] | null, reason?: string}} Verdict
 * @typedef {{word: string | null, st_word: string, matrix: Matrix, kind: string}} GroupElement
 *
 * @typedef {object} Asymptotics
 * @property {number} n
 * @property {number | null} asymptotic_log10
 * @property {string} estimate
 * @property {number | null} ratio
 * @property {number | null} connected_probability
 *
 * @typedef {object} Distribution
 * @property {string} class
 * @property {number} n
 * @property {string} of
 * @property {string} total
 * @property {number} mean
 * @property {number} variance
 * @property {Row[]} rows
 *
 * @typedef {object} Row
 * @property {number} value
 * @property {string} count
 * @property {number} probability
 * @property {number} log10_probability
 * @property {number} log10_at_most
 * @property {number} log10_at_least
 */

export {};
