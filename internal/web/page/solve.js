// The Solve view: a real run of branch-and-cut, one step at a time.

import { asker } from "./api.js";
import { byId, clamp, fill, html } from "./dom.js";
import { drawHeat, figure11, frame, matrixFrom, offerMatrices, reportGains, textOf } from "./gains.js";
import { numberIn, remember } from "./link.js";
import { drawBounds, drawTree } from "./progress.js";
import { drawStage } from "./stage.js";
import { tableFrom, tableText, valuesByStart } from "./table.js";

/** @typedef {{value: number, text: string}} Amount */
/** @typedef {import("./dom.js").Variable & Amount & {coefficient: number}} Bar */
/** @typedef {{left: Amount, right: number, cells: import("./dom.js").Block[], inequality?: string}} Cut */
/**
 * @typedef {object} Scene
 * @property {"lp" | "cut" | "incumbent" | "node" | "branch" | "prune" | "done"} kind
 * @property {string} title
 * @property {string} text
 * @property {number} node
 * @property {number} parent
 * @property {string} [decision]
 * @property {string} [label] the decision in short
 * @property {Amount?} bound the node's own
 * @property {Amount?} upper
 * @property {Amount?} lower
 * @property {Bar[]} bars
 * @property {number[]} [assignment]
 * @property {Cut} [cut]
 */
/** @typedef {{name: string, idea?: string, gain: Amount, assignment: number[]}} Heuristic */
/** @typedef {{scenes: Scene[], optimal: boolean, heuristics: Heuristic[]}} Run */

/** Reads a list of names from a link, or none. @param {string?} text @returns {string[]} */
function namesFrom(text) {
  try {
    return JSON.parse(text ?? "[]").map(String);
  } catch {
    return [];
  }
}

/** @param {import("./api.js").Catalogue} catalogue @returns {(link: URLSearchParams) => void} */
export function solveView(catalogue) {
  const solve = asker("solve", "run-card");
  let matrix = matrixFrom(figure11);
  let step = 0;
  /** @type {Run?} */
  let run = null;

  const switches = catalogue.families.map((value) =>
    /** @type {HTMLInputElement} */ (html("input", { type: "checkbox", value, onchange: () => rerun(0) })));
  const families = () => switches.filter((box) => box.checked).map((box) => box.value);
  fill(byId("families"), "Cuts", switches.map((box) => html("label", { class: "chip" }, box, /^\d/.test(box.value) ? `(${box.value})` : box.value)));

  function save() {
    const named = (/** @type {string[]} */ names) => (names.some(Boolean) ? JSON.stringify(names) : undefined);
    const { table } = matrix;
    const numbers = table ? { intervals: tableText(table), m: table.m, n: table.n } : { gains: textOf(matrix) };
    remember("solve", { ...numbers, symbols: named(matrix.symbols), positions: named(matrix.positions), cuts: families().join(","), step: step + 1 });
  }

  /** @param {import("./gains.js").Matrix} next @param {number} [at] */
  function load(next, at = 0) {
    matrix = next.table ? { ...next, gains: valuesByStart(next.table) } : next;
    byId("solve-view").classList.toggle("table", Boolean(matrix.table));
    byId("solve-view").style.setProperty("--symbols", String(matrix.gains.length));
    byId("solve-view").style.setProperty("--positions", String(matrix.gains[0].length));
    byId("solve-view").classList.toggle("wide", matrix.gains[0].length > 14);
    drawHeat(matrix, () => rerun(0));
    rerun(at);
  }

  /** @param {number} at */
  async function rerun(at) {
    run = null;
    frame([]);
    const answer = await solve({ ...(matrix.table ? { table: matrix.table } : { gains: matrix.gains }), cuts: families() });
    if (!answer) return;
    reportGains(answer.problem);
    byId("solve-view").classList.toggle("stale", Boolean(answer.problem));
    if (answer.problem) return save();
    run = /** @type {Run} */ (answer);
    drawHeuristics(run, (assignment) => run && frame(assignment));
    show(at);
  }

  /** @param {number} at */
  function show(at) {
    if (!run) return;
    const { scenes } = run;
    step = clamp(at, 0, scenes.length - 1);
    const scene = scenes[step];
    Object.assign(byId("step"), { max: scenes.length, value: step + 1, ariaValueText: `Step ${step + 1}: ${scene.title}` });
    // A disabled button would lose the keyboard's focus.
    byId("back").ariaDisabled = String(step === 0);
    byId("next").ariaDisabled = String(step === scenes.length - 1);
    fill(byId("step-count"), `${step + 1} of ${scenes.length}`);
    byId("narration").dataset.kind = scene.kind;
    fill(byId("scene-title"), scene.title);
    fill(byId("scene-text"), scene.text);
    drawStage(matrix, scene);
    drawBounds(scenes, step, show);
    drawTree(scenes, step, show);
    byId("heuristics").querySelectorAll("button").forEach((button) => (button.ariaPressed = "false"));
    frame(scenes.slice(0, step + 1).findLast((past) => past.assignment)?.assignment ?? []);
    save();
  }

  byId("back").addEventListener("click", () => show(step - 1));
  byId("next").addEventListener("click", () => show(step + 1));
  byId("step").addEventListener("input", () => show(byId("step").valueAsNumber - 1));
  addEventListener("keydown", (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const taken = /** @type {Element} */ (event.target).matches("input:not([type=checkbox]), textarea, select");
    if (!move || taken || event.altKey || event.metaKey || event.ctrlKey || byId("solve-view").hidden) return;
    event.preventDefault();
    show(step + move);
  });
  addEventListener("resize", () => run && !byId("solve-view").hidden && drawBounds(run.scenes, step, show));
  offerMatrices(catalogue, load);

  return (link) => {
    const chosen = (link.get("cuts") ?? "5.4,5.6").split(",");
    switches.forEach((box) => (box.checked = chosen.includes(box.value)));
    const linked = matrixFrom(link.get("gains") ?? figure11, namesFrom(link.get("symbols")), namesFrom(link.get("positions")));
    const intervals = link.get("intervals");
    if (intervals) linked.table = tableFrom(intervals, numberIn(link, "m", 1), numberIn(link, "n", 1));
    load(linked, numberIn(link, "step", 1) - 1);
  };
}

/** @param {Run} run @param {(assignment: number[]) => void} choose */
function drawHeuristics(run, choose) {
  const { lower, assignment } = run.scenes[run.scenes.length - 1];
  /** @type {Heuristic} */
  const best = { name: run.optimal ? "optimum" : "best found", gain: /** @type {Amount} */ (lower), assignment: assignment ?? [] };
  const buttons = [...run.heuristics, best].map(({ name, idea, gain, assignment }) => {
    const share = best.gain.value > 0 ? gain.value / best.gain.value : 1;
    const button = html("button", { type: "button", "aria-pressed": "false", "--share": Math.min(1, share) },
      html("span", {}, /^h\d$/.test(name) ? name.toUpperCase() : name), html("i"), html("b", {}, gain.text),
      html("small", {}, `${Math.floor(100 * share)}%`), idea && html("em", {}, idea));
    button.addEventListener("click", () => {
      buttons.forEach((other) => (other.ariaPressed = String(other === button)));
      choose(assignment);
    });
    return button;
  });
  const none = run.heuristics.length === 0 && html("p", { class: "hint" }, "The thesis's heuristics are defined for sums of gains only.");
  fill(byId("heuristics"), none, buttons);
}
