// An inequality as one triangle of coefficients for each symbol.

import { colourOf, html, upTo } from "./dom.js";

/** @typedef {import("./dom.js").Variable} Variable */
/** @typedef {{text: string, rows: string[][], right: string}} Triangles numbers are text, so that they stay exact */

/** @param {string} number */
export const typeset = (number) => number.replace("-", "−");

/**
 * Returns the triangles. The style sheet places each cell above its interval's middle.
 * @param {Triangles} inequality @param {Variable[]} variables
 * @param {(variable: Variable, index: number, value: string) => import("./dom.js").Properties} [control] makes a cell a button
 */
export function drawTriangles({ rows }, variables, control) {
  const width = rows[0].length;
  const { last: n } = variables[width - 1];
  const levels = n - variables[width - 1].first + 1;
  const largest = Math.max(1, ...rows.flat().map((value) => Math.abs(Number(value))));
  const digits = Math.max(...rows.flat().map((value) => value.length));
  return rows.map((row, i) => {
    const cells = row.map((value, pattern) => {
      const variable = variables[i * width + pattern];
      const sign = value === "0" ? "zero" : value.startsWith("-") ? "negative" : "positive";
      return html(control ? "button" : "span", {
        class: `cell ${sign}`, "--across": variable.first + variable.last - 1, "--down": levels - variable.last + variable.first,
        "--heat": Number(value) / largest || 0, ...control?.(variable, i * width + pattern, value),
      }, typeset(value));
    });
    const axis = upTo(n).map((j) => html("span", { class: "tick", "--across": 2 * j - 1, "--down": levels + 1, "aria-hidden": "true" }, j));
    return html("div", { class: "triangle", role: "group", "aria-label": `Symbol ${i + 1}`, "--colour": colourOf(i + 1), "--n": n, "--digits": digits },
      html("div", { class: "cells" }, cells, control && axis), control && html("div", { class: "caption" }, `symbol ${i + 1}`));
  });
}
