// Calls to the service. Paths are relative, so the page works behind any prefix.

/**
 * @typedef {Record<string, string | undefined>} Query Empty values are left out.
 * @typedef {{path: string[], query?: Query, body?: string}} Call A POST if it has a body.
 */

/** More JSON than this would take long enough to parse that the page would seem frozen. */
const MOST_BYTES = 32e6;

/** A refusal by the service, or a failure to get its answer. */
export class Problem extends Error {
  /** @param {{title: string, detail: string, code?: string, position?: number, command?: string}} problem */
  constructor({ title, detail, code, position, command }) {
    super(detail);
    this.title = title;
    this.code = code;
    this.position = position;
    /** For an answer that only curl can take. */
    this.command = command;
  }
}

/** @param {unknown} error */
export const isPastLimit = (error) => error instanceof Problem && error.code === "limit_exceeded";

/** @param {unknown} error */
export const isNotApplicable = (error) => error instanceof Problem && error.code === "not_applicable";

/**
 * For `catch`: null for an error that `isExpected`, and any other is thrown on.
 * @param {(error: unknown) => boolean} isExpected
 */
export const nullIf = (isExpected) => (/** @type {unknown} */ error) => {
  if (isExpected(error)) return null;
  throw error;
};

/**
 * The same call with more parameters.
 * @param {Call} call
 * @param {Query} query
 * @returns {Call}
 */
export function withQuery(call, query) {
  return { ...call, query: { ...call.query, ...query } };
}

/** @param {Query} query */
export function queryString(query) {
  const pairs = Object.entries(query).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return pairs.length ? `?${new URLSearchParams(pairs)}`.replaceAll("%2C", ",") : "";
}

/** @param {Call} call */
function url({ path, query = {} }) {
  return new URL(path.map(encodeURIComponent).join("/") + queryString(query), document.baseURI).href;
}

/**
 * The call as a command for a POSIX shell.
 * @param {Call} call
 */
export function curl(call) {
  const quoted = (/** @type {string} */ text) => `'${text.replaceAll("'", "'\\''")}'`;
  const command = `curl ${quoted(url(call))}`;
  if (call.body === undefined) return command;
  // A program's arguments are limited in length, but those of the shell's own printf are not.
  return call.body.length < 10_000
    ? `${command} \\\n  --data-raw ${quoted(call.body)}`
    : `printf %s ${quoted(call.body)} |\n  ${command} --data-binary @-`;
}

/** @param {Call} call @param {AbortSignal} signal */
export async function send(call, signal) {
  const method = call.body === undefined ? "GET" : "POST";
  const response = await fetch(url(call), { method, body: call.body, signal }).catch(() => {
    throw new Problem({ title: "The service did not answer", detail: "check that it is still running" });
  });
  if (response.ok) return response;
  const isOurs = response.headers.get("content-type") === "application/problem+json";
  const detail = `a proxy on the way answered with status ${response.status}`;
  throw new Problem(isOurs ? await response.json() : { title: "The service did not answer", detail });
}

/**
 * The answer in JSON, unless it is too long to show.
 * @param {Call} call
 * @param {AbortSignal} signal
 */
export async function ask(call, signal) {
  const reader = /** @type {ReadableStream} */ ((await send(call, signal)).body).getReader();
  const chunks = [];
  let bytes = 0;
  while (bytes <= MOST_BYTES) {
    const { done, value } = await reader.read();
    if (done) return JSON.parse(await new Blob(chunks).text());
    chunks.push(value);
    bytes += value.length;
  }
  await reader.cancel();
  const detail = `it is past ${MOST_BYTES / 1e6} MB: fetch it with this command`;
  throw new Problem({
    code: "limit_exceeded",
    title: "The answer is too long to show",
    detail,
    command: curl(call),
  });
}

/**
 * Whether typed text is JSON with strings in it. The service then counts the position of a fault
 * inside one of the strings, and the text must reach it as JSON.
 * @param {string} text
 */
export function isJson(text) {
  try {
    JSON.parse(text);
    return text.includes('"');
  } catch {
    return false;
  }
}

/**
 * Typed text as a JSON value. It is not rewritten, so no long integer is rounded.
 * @param {string} text
 */
export const typedValue = (text) => (isJson(text) ? text : JSON.stringify(text));

/**
 * A JSON object of typed texts.
 * @param {Record<string, string>} texts
 */
export function bodyOf(texts) {
  const fields = Object.entries(texts).map(([name, text]) => `"${name}": ${typedValue(text)}`);
  return `{${fields.join(", ")}}`;
}
