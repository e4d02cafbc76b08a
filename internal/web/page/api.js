// Requests to the server, which does all the mathematics.

import { byId, fill } from "./dom.js";

/** @typedef {{message: string, cell?: number[], column?: number}} Problem */
/** @typedef {{m: number, n: number}} Size */
/** @typedef {{families: string[], classes: string[], tables: string[], solve: Size, inequality: Size, polytope: Size, grid: Size, settings: Setting[]}} Catalogue */
/** @typedef {{name: string, label: string, choices: string[]?}} Setting */

/**
 * Returns a function that asks a route. A newer question cancels the older one,
 * which stops the server's work on it, and whose answer is then null.
 * @param {string} route
 * @param {string} [busyId] an element to mark as busy meanwhile
 * @returns {(request: object | Blob, query?: string) => Promise<any>} the answer, or {problem}
 */
export function asker(route, busyId) {
  /** @type {AbortController | undefined} */
  let latest;
  return async (request, query = "") => {
    latest?.abort();
    const { signal } = (latest = new AbortController());
    if (busyId) byId(busyId).ariaBusy = "true";
    const body = request instanceof Blob ? request : JSON.stringify(request);
    const answer = await fetch(`api/${route}${query}`, { method: "POST", body, signal })
      .then((response) => response.json())
      .catch(() => ({ problem: { message: "the server does not answer: is caa serve still running?" } }));
    if (signal.aborted) return null;
    if (busyId) byId(busyId).ariaBusy = "false";
    return answer;
  };
}

/** @param {string} message */
export const sentence = (message) => message[0].toUpperCase() + message.slice(1) + (/[.?]$/.test(message) ? "" : ".");

/** Shows a problem beside its input, or clears it. @param {string} id @param {Problem} [problem] */
export function report(id, problem) {
  fill(byId(id), problem && sentence(problem.message));
}
