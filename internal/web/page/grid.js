// The Grid view: each symbol's gains on a small grid, and the optimum under either shape.

import { asker, report } from "./api.js";
import { byId, clamp, colourOf, fill, html, offerNumbers, upTo } from "./dom.js";
import { numberIn, remember } from "./link.js";

/** @typedef {"connected" | "rectangle"} Shape */
/** @typedef {{rows: number, columns: number, gains: string[][]}} Grid each symbol's gains go row after row */
/** @typedef {import("./solve.js").Amount} Amount */
/** @typedef {{optimal: boolean, value: Amount, bound: Amount, assignment: number[], regions: string[]}} Answer */

/** @type {Shape[]} */
const shapes = ["connected", "rectangle"];

/** Four rows of six, on which the two shapes differ. */
const example = [
  "987210 821001 731012 886210",
  "012112 198732 297311 101121",
  "101789 210168 012279 110798",
].map((symbol) => symbol.replaceAll(" ", "").split("").join(",")).join(";");

/**
 * @param {import("./api.js").Catalogue} catalogue
 * @returns {(link: URLSearchParams) => void}
 */
export function gridView(catalogue) {
  const solve = { connected: asker("grid", "connected-card"), rectangle: asker("grid", "rectangle-card") };
  /** @type {Grid} */
  let grid = { rows: 1, columns: 1, gains: [["0"]] };
  /** @type {Partial<Record<Shape, Answer>>} */
  let answers = {};
  const chosen = () => (byId("shape-rectangle").checked ? "rectangle" : "connected");

  function show() {
    const gains = grid.gains.map((row) => row.map((cell) => cell.replace(/[,;]/g, "?")).join(",")).join(";");
    remember("grid", { rows: grid.rows, columns: grid.columns, shape: chosen(), gains });
    paintGains(grid, answers[chosen()]?.assignment ?? []);
  }

  function rerun() {
    answers = {};
    show();
    shapes.forEach(async (shape) => {
      const answer = await solve[shape]({ ...grid, shape });
      if (!answer) return;
      reportCell(grid, answer.problem);
      if (answer.problem) return;
      answers[shape] = answer;
      drawAnswer(grid, shape, answer);
      show();
    });
  }

  /** @param {Grid} next */
  function load(next) {
    grid = next;
    offerNumbers("grid-m", catalogue.grid.m, grid.gains.length);
    offerNumbers("grid-rows", catalogue.grid.n, grid.rows);
    offerNumbers("grid-columns", catalogue.grid.n, grid.columns);
    byId("grid-view").style.setProperty("--columns", String(grid.columns));
    drawGains(grid, rerun);
    rerun();
  }

  /** @param {(symbol: number, row: number, column: number) => string} gain counted from 0 */
  const rebuild = (gain) => load(gridOf(Number(byId("grid-m").value), Number(byId("grid-rows").value), Number(byId("grid-columns").value), gain));
  for (const id of ["grid-m", "grid-rows", "grid-columns"]) {
    byId(id).addEventListener("change", () => rebuild((i, row, column) => (column < grid.columns && grid.gains[i]?.[row * grid.columns + column]) || "0"));
  }
  byId("grid-random").addEventListener("click", () => rebuild(() => String(Math.floor(10 * Math.random()))));
  byId("grid-clear").addEventListener("click", () => rebuild(() => "0"));
  shapes.forEach((shape) => byId(`shape-${shape}`).addEventListener("change", show));

  return (link) => {
    const side = (/** @type {string} */ name, /** @type {number} */ otherwise) => clamp(numberIn(link, name, otherwise), 1, catalogue.grid.n);
    const [rows, columns] = [side("rows", 4), side("columns", 6)];
    const gains = (link.get("gains") ?? example).split(";").map((row) => row.split(","));
    byId(link.get("shape") === "rectangle" ? "shape-rectangle" : "shape-connected").checked = true;
    load(gridOf(Math.min(gains.length, catalogue.grid.m), rows, columns, (i, row, column) => gains[i][row * columns + column] ?? ""));
  };
}

/**
 * @param {number} symbols
 * @param {number} rows
 * @param {number} columns
 * @param {(symbol: number, row: number, column: number) => string} gain counted from 0
 * @returns {Grid}
 */
function gridOf(symbols, rows, columns, gain) {
  const gains = upTo(symbols).map((i) => upTo(rows * columns).map((j) => gain(i - 1, Math.floor((j - 1) / columns), (j - 1) % columns)));
  return { rows, columns, gains };
}

const inputs = () => [...byId("grid-gains").querySelectorAll("input")];

/** @param {number} symbol from 1 */
const badge = (symbol) => html("span", { class: "symbol", "--colour": colourOf(symbol) }, html("b", {}, symbol));

/**
 * @param {Grid} grid
 * @param {number} cell from 0
 */
const place = ({ columns }, cell) => `row ${Math.floor(cell / columns) + 1}, column ${(cell % columns) + 1}`;

/**
 * @param {Grid} grid
 * @param {() => void} edited
 */
function drawGains(grid, edited) {
  fill(byId("grid-gains"), grid.gains.map((row, i) => {
    const cells = row.map((gain, j) => {
      const input = /** @type {HTMLInputElement} */ (html("input", {
        value: gain, inputmode: "decimal", autocomplete: "off", tabindex: j === 0 ? 0 : -1,
        "aria-label": `Symbol ${i + 1}, ${place(grid, j)}`, "aria-describedby": "grid-problem",
      }));
      input.addEventListener("focus", () => input.select());
      input.addEventListener("keydown", (event) => moveFocus(event, grid, i, j));
      input.addEventListener("input", () => {
        row[j] = input.value;
        edited();
      });
      return html("div", {}, input);
    });
    return html("div", { "--colour": colourOf(i + 1) }, html("h3", {}, "Symbol", badge(i + 1)), html("div", { class: "plot" }, cells));
  }));
}

/**
 * Arrow keys leave a cell from the end of its text.
 * @param {KeyboardEvent} event
 * @param {Grid} grid
 * @param {number} symbol from 0
 * @param {number} cell from 0
 */
function moveFocus(event, { rows, columns }, symbol, cell) {
  const input = /** @type {HTMLInputElement} */ (event.target);
  const step = {
    ArrowUp: -columns, ArrowDown: columns, Enter: columns,
    ArrowLeft: input.selectionStart === 0 ? -1 : 0,
    ArrowRight: input.selectionEnd === input.value.length ? 1 : 0,
  }[event.key];
  if (!step || cell + step < 0 || cell + step >= rows * columns) return;
  event.preventDefault();
  inputs()[symbol * rows * columns + cell + step].focus();
}

/**
 * Returns the classes that frame a cell where its region ends.
 * @param {Grid} grid
 * @param {number[]} assignment
 * @param {number} cell from 0
 */
function framed({ columns }, assignment, cell) {
  const ends = (/** @type {number} */ step) => assignment[cell + step] !== assignment[cell];
  const column = cell % columns;
  const sides = { top: ends(-columns), bottom: ends(columns), left: column === 0 || ends(-1), right: column === columns - 1 || ends(1) };
  return ["held", ...Object.entries(sides).flatMap(([side, isEnd]) => (isEnd ? side : []))].join(" ");
}

/**
 * Shades the gains, and frames each symbol's region in its own grid.
 * @param {Grid} grid
 * @param {number[]} assignment
 */
function paintGains(grid, assignment) {
  const texts = grid.gains.flat();
  const gains = texts.map((text) => (Number.isFinite(Number(text)) ? Math.max(0, Number(text)) : 0));
  const [largest, size] = [Math.max(...gains) || 1, grid.rows * grid.columns];
  byId("grid-view").style.setProperty("--digits", String(clamp(Math.max(...texts.map((text) => text.length)), 1, 9)));
  inputs().forEach((input, k) => {
    const cell = /** @type {HTMLElement} */ (input.parentElement);
    cell.style.setProperty("--heat", String(gains[k] / largest));
    cell.className = assignment[k % size] === Math.floor(k / size) + 1 ? framed(grid, assignment, k % size) : "";
  });
}

/**
 * Shows a problem under the gains, and marks its cell.
 * @param {Grid} grid
 * @param {import("./api.js").Problem} [problem]
 */
function reportCell(grid, problem) {
  const label = problem?.cell && `Symbol ${problem.cell[0]}, ${place(grid, problem.cell[1] - 1)}`;
  report("grid-problem", problem && { message: label ? problem.message.replace(/^[^:]*/, label) : problem.message });
  inputs().forEach((input) => (input.ariaInvalid = String(input.ariaLabel === label)));
  byId("grid-view").classList.toggle("stale", Boolean(problem));
}

/**
 * @param {Grid} grid
 * @param {Shape} shape
 * @param {Answer} answer
 */
function drawAnswer(grid, shape, { optimal, value, bound, assignment, regions }) {
  const cells = assignment.map((symbol, j) => (symbol === 0 ? html("div") :
    html("div", { class: framed(grid, assignment, j), "--colour": colourOf(symbol) },
      assignment.indexOf(symbol) === j && html("b", {}, symbol), html("span", {}, grid.gains[symbol - 1][j]))));
  const inWords = assignment.map((symbol, j) => `${place(grid, j)}: ${symbol === 0 ? "empty" : `symbol ${symbol}`}`).join("; ");
  fill(byId(`${shape}-answer`),
    html("h3", { role: "status", class: optimal ? "optimal" : null }, optimal ? `Optimal: ${value.text}` : `Stopped at ${value.text}; the optimum is at most ${bound.text}`),
    html("div", { class: "plot", role: "img", "aria-label": inWords }, cells),
    html("ul", {}, regions.map((text, i) => html("li", {}, badge(i + 1), text))));
}
