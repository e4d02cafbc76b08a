// The verdict on an inequality, with its violating assignment or its tight points.

import { blocksOf, byId, counted, fill, html, inWords, placed, upTo } from "./dom.js";
import { typeset } from "./triangles.js";

/** @typedef {{index: number, by: string}} Change adds to a coefficient, or to the right side for index −1 */
/** @typedef {{assignment: number[], ones: number[]}} Witness */
/**
 * @typedef {import("./triangles.js").Triangles & {
 *   variables: import("./dom.js").Variable[], valid: boolean, facet: boolean, maximum: string, summary: string, reasons: string[],
 *   counterexample: Witness?, points: Witness[], strengthen: Change?}} Judgement
 */

/** Frames these variables in the triangles. @param {number[]} ones */
function light(ones) {
  byId("triangles").querySelectorAll(".cell").forEach((cell, index) => cell.classList.toggle("lit", ones.includes(index)));
}

/** @param {number[]} assignment @param {import("./dom.js").Properties} [properties] */
function strip(assignment, properties) {
  const blocks = blocksOf(assignment);
  return html("div", { class: "strip", role: "img", "--n": assignment.length, "aria-label": blocks.map(inWords).join(", ") || "nothing placed", ...properties },
    blocks.map((block) => html("span", placed(block), block.symbol)));
}

/** @param {Judgement} judgement @param {(change: Change) => void} change */
export function drawVerdict(judgement, change) {
  const { valid, facet, summary, reasons, strengthen, counterexample } = judgement;
  const [kind, sign, word] = facet ? ["facet", "✓", "Facet"] : valid ? ["weak", "–", "Valid, not a facet"] : ["invalid", "✕", "Invalid"];
  const detail = summary.slice(summary.indexOf(": ") + 2);
  const pressed = document.activeElement?.id === "strengthen";
  byId("verdict-card").dataset.kind = kind;
  fill(byId("verdict"),
    html("h2", { tabindex: -1 }, html("i", { "aria-hidden": "true" }, sign), word),
    html("p", { class: "summary" }, detail[0].toUpperCase() + detail.slice(1)),
    reasons.map((reason) => html("p", { class: "reason" }, reason)),
    strengthen && html("button", { id: "strengthen", type: "button", class: "primary", onclick: () => change(strengthen) },
      strengthen.index < 0 ? "Lower it" : "Raise it"));
  if (pressed) (byId("strengthen") ?? byId("verdict").firstChild).focus({ preventScroll: true });
  fill(byId("evidence"), counterexample ? violation(judgement, counterexample) : tightPoints(judgement));
  light(counterexample?.ones ?? []);
}

/** @param {Judgement} judgement @param {Witness} witness */
function violation({ rows, variables, right, maximum }, { assignment, ones }) {
  const coefficients = rows.flat();
  return [
    html("h2", {}, "A violating assignment"),
    strip(assignment, { id: "counterexample" }),
    html("div", { class: "axis", "aria-hidden": "true" }, upTo(assignment.length).map((j) => html("span", {}, j))),
    html("p", { class: "terms" }, ones.map((k) => `${typeset(coefficients[k])} ${variables[k].name}`).join(" + ") || "0", " ", html("strong", {}, `= ${typeset(maximum)} > ${typeset(right)}`)),
    html("p", { class: "hint" }, "These variables are 1 here, and are framed in the triangles."),
  ];
}

/** @param {Judgement} judgement */
function tightPoints({ points, variables }) {
  if (points.length === 0) return [html("h2", {}, "No tight point"), html("p", { class: "hint" }, "The left side never reaches the right side.")];
  return [
    html("h2", {}, counted(points.length, "tight point"), " ", html("span", {}, "affinely independent")),
    html("p", { class: "hint" }, `They span the face, and a facet needs ${variables.length}. Each is an assignment: point at one to see its coefficients.`),
    html("div", { class: "points", "--n": points[0].assignment.length, tabindex: 0, role: "group", "aria-label": "Tight points", onpointerleave: () => light([]) },
      points.map(({ assignment, ones }) => strip(assignment, { onpointerenter: () => light(ones) }))),
  ];
}
