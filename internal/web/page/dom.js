// Small helpers for building the page. Text only ever becomes text nodes, so
// nothing from a user's file or from a link can turn into markup.

/** @typedef {Node | string | number | null | undefined | false} Child */
/** @typedef {Record<string, unknown>} Properties */

/**
 * Sets listeners ("onclick"), custom properties ("--ink") and attributes.
 * @template {HTMLElement | SVGElement} E
 * @param {E} element @param {Properties} properties @param {(Child | Child[])[]} children
 * @returns {E}
 */
function build(element, properties, children) {
  for (const [name, value] of Object.entries(properties)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), /** @type {EventListener} */ (value));
    else if (name.startsWith("--")) element.style.setProperty(name, String(value));
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

/** Replaces an element's children. @param {Element} element @param {...(Child | Child[])} children */
export function fill(element, ...children) {
  const present = children.flat().filter((child) => child != null && child !== false);
  element.replaceChildren(...present.map((child) => (child instanceof Node ? child : String(child))));
}

/** @param {string} tag @param {Properties} [properties] @param {...(Child | Child[])} children */
export const html = (tag, properties = {}, ...children) => build(document.createElement(tag), properties, children);

/** @param {string} tag @param {Properties} [properties] @param {...(Child | Child[])} children */
export const svg = (tag, properties = {}, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), properties, children);

/** Finds an element of index.html, typed as an input as most of them are. @param {string} id */
export const byId = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** Returns 1, 2, … count. @param {number} count */
export const upTo = (count) => Array.from({ length: count }, (_, k) => k + 1);

/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** @param {number} number @param {string} one @param {string} [many] */
export const counted = (number, one, many = one + "s") => `${number.toLocaleString("en")} ${number === 1 ? one : many}`;

/** Offers 1..count in a select. @param {string} id @param {number} count @param {number} chosen */
export function offerNumbers(id, count, chosen) {
  if (byId(id).children.length !== count) fill(byId(id), upTo(count).map((k) => html("option", {}, k)));
  byId(id).value = String(chosen);
}

/** The palette of Okabe and Ito. A symbol's number is always shown too. @param {number} symbol from 1 */
export const colourOf = (symbol) => ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#b8a800"][(symbol - 1) % 7];

/** @typedef {{symbol: number, first: number, last: number}} Block a symbol on an interval, from 1 */
/** @typedef {Block & {name: string}} Variable */

/** Splits an assignment, with 0 for an empty position, into its runs. @param {number[]} assignment */
export function blocksOf(assignment) {
  /** @type {Block[]} */
  const blocks = [];
  assignment.forEach((symbol, j) => {
    if (symbol !== 0 && assignment[j - 1] === symbol) blocks[blocks.length - 1].last++;
    else if (symbol !== 0) blocks.push({ symbol, first: j + 1, last: j + 1 });
  });
  return blocks;
}

/** The custom properties by which the style sheets place and colour a block. @param {Block} block */
export const placed = ({ symbol, first, last }) => ({ "--colour": colourOf(symbol), "--first": first, "--length": last - first + 1 });

/** @param {Block} block */
export const inWords = ({ symbol, first, last }) => `symbol ${symbol} on ${first === last ? first : `${first} to ${last}`}`;
