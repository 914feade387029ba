// The subgroup that the visitor typed.

import { portrait } from "../parts/portrait.js";
import { partsOf } from "../parts/sections.js";

/** @type {import("../main.js").View} */
export async function subgroupView({ subgroup }, signal) {
  const call = { path: ["stallings"], body: subgroup };
  return portrait(await partsOf(call, "geometry", signal), call, signal);
}
