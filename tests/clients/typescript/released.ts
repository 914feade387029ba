// Code written for the released types still compiles. Each line names what has gone, if anything.

import type * as current from "./generated/api.js";
import type * as released from "./generated/released.js";

type Old = released.components["schemas"];
type New = current.components["schemas"];
type Nothing<_ extends never> = true;

type Input = Extract<keyof Old, `${string}Input`> | "Element" | "Elements" | "Permutations";
type Query<T> = T extends { parameters: { query?: infer Q } } ? NonNullable<Q> : never;

// `in_basis` is now absent when `in=generators` is asked for, which no released caller does.
type Answer = Exclude<keyof Old, Input | Choice | "MembershipResult" | "Memberships">;
// These may gain values, and an answer only has those that its request chose.
type Choice = "Part" | "Statistic" | "Distribution";

type Operation = keyof released.operations;
type RefusedQuery = {
  [K in Operation]: Query<released.operations[K]> extends Query<current.operations[K]> ? never : K;
}[Operation];

export type Checks = [
  Nothing<Exclude<keyof released.paths, keyof current.paths>>,
  Nothing<RefusedQuery>,
  Nothing<{ [K in keyof Old]: Exclude<keyof Old[K], keyof New[K]> }[keyof Old]>,
  Nothing<{ [K in Input]: Old[K] extends New[K] ? never : K }[Input]>,
  Nothing<{ [K in Answer]: New[K] extends Old[K] ? never : K }[Answer]>,
];
