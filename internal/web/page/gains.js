// The gain matrix: an editable heat map, and the ways to load another.

import { asker, report, sentence } from "./api.js";
import { blocksOf, byId, clamp, colourOf, fill, html } from "./dom.js";
import { fiveJobs, lengthOf, onlyEntry } from "./table.js";

/** @typedef {{gains: string[][], symbols: string[], positions: string[], table?: import("./table.js").Table}} Matrix names are "" where there are none */

/** @param {string} text rows separated by ";" and cells by "," @returns {Matrix} */
export function matrixFrom(text, symbols = [""], positions = [""]) {
  return { gains: text.split(";").map((row) => row.split(",")), symbols, positions };
}

/** @param {Matrix} matrix */
export const textOf = (matrix) => matrix.gains.map((row) => row.map((cell) => cell.replace(/[,;]/g, "?")).join(",")).join(";");

export const figure11 = "1,2,1,2,0,0;0,0,3,0,1,0;2,2,0,0,2,1;2,0,0,2,0,4";

/** A row's heading: the symbol's number, and its name if it has one. @param {Matrix} matrix @param {number} symbol */
export function symbolLabel(matrix, symbol) {
  const name = matrix.symbols[symbol - 1] || (matrix.table && lengthOf(matrix.table, symbol));
  return html("span", { class: "symbol", "--colour": colourOf(symbol), title: name || null }, name && html("bdi", {}, name), html("b", {}, symbol));
}

const inputs = () => [...byId("heat").querySelectorAll("input")];

/** @param {Matrix} matrix @param {() => void} edited */
export function drawHeat(matrix, edited) {
  /** @param {string} gain @param {number} i @param {number} j */
  const cell = (gain, i, j) =>
    html("td", { "--colour": colourOf(i + 1) }, html("input", {
      value: gain, readonly: Boolean(matrix.table && !onlyEntry(matrix.table, i + 1, j + 1)), inputmode: "decimal", autocomplete: "off", tabindex: i + j === 0 ? 0 : -1,
      "aria-label": `Symbol ${i + 1}, position ${j + 1}`, "aria-describedby": "heat-problem",
      onfocus: (/** @type {FocusEvent} */ event) => /** @type {HTMLInputElement} */ (event.target).select(),
      onkeydown: (/** @type {KeyboardEvent} */ event) => moveFocus(event, matrix, i, j),
      oninput: (/** @type {InputEvent} */ event) => {
        matrix.gains[i][j] = /** @type {HTMLInputElement} */ (event.target).value;
        if (matrix.table) Object.assign(onlyEntry(matrix.table, i + 1, j + 1) ?? {}, { value: matrix.gains[i][j] });
        shade(matrix);
        edited();
      },
    }));
  const heading = (/** @type {string} */ _, /** @type {number} */ j) =>
    html("th", { scope: "col", title: matrix.positions[j] || null }, j + 1, matrix.positions[j] && html("bdi", {}, matrix.positions[j]));
  fill(byId("heat"),
    html("thead", {}, html("tr", {}, html("td"), matrix.gains[0].map(heading))),
    html("tbody", {}, matrix.gains.map((row, i) =>
      html("tr", {}, html("th", { scope: "row" }, symbolLabel(matrix, i + 1)), row.map((gain, j) => cell(gain, i, j))))));
  fill(byId("gains-size"), `${matrix.gains.length} × ${matrix.gains[0].length}`);
  shade(matrix);
}

/** @param {Matrix} matrix */
function shade(matrix) {
  const cells = matrix.gains.flat();
  const gains = cells.map((text) => (Number.isFinite(Number(text)) ? Math.max(0, Number(text)) : 0));
  const largest = Math.max(...gains) || 1;
  inputs().forEach((input, k) => input.parentElement?.style.setProperty("--heat", String(gains[k] / largest)));
  byId("solve-view").style.setProperty("--digits", String(clamp(Math.max(...cells.map((text) => text.length)), 1, 9)));
}

/** Arrow keys leave a cell from the end of its text. @param {KeyboardEvent} event @param {Matrix} matrix @param {number} i @param {number} j */
function moveFocus(event, matrix, i, j) {
  const input = /** @type {HTMLInputElement} */ (event.target);
  const move = {
    ArrowUp: [-1, 0], ArrowDown: [1, 0], Enter: [1, 0],
    ArrowLeft: input.selectionStart === 0 && [0, -1],
    ArrowRight: input.selectionEnd === input.value.length && [0, 1],
  }[event.key];
  if (!move || matrix.gains[i + move[0]]?.[j + move[1]] === undefined) return;
  event.preventDefault();
  const next = inputs()[(i + move[0]) * matrix.gains[0].length + j + move[1]];
  inputs().forEach((other) => (other.tabIndex = other === next ? 0 : -1));
  next?.focus();
}

/** Frames an assignment in the heat map. @param {number[]} assignment */
export function frame(assignment) {
  const rows = byId("heat").querySelectorAll("tbody tr");
  byId("heat").querySelectorAll("tbody td").forEach((cell) => cell.removeAttribute("class"));
  for (const { symbol, first, last } of blocksOf(assignment)) {
    for (let j = first; j <= last; j++) {
      rows[symbol - 1].children[j].className = `held ${j === first ? "first" : ""} ${j === last ? "last" : ""}`;
    }
  }
}

/** Shows a problem under the heat map, and marks its cell. @param {import("./api.js").Problem} [problem] */
export function reportGains(problem) {
  report("heat-problem", problem);
  const label = problem?.cell && `Symbol ${problem.cell[0]}, position ${problem.cell[1]}`;
  inputs().forEach((input) => (input.ariaInvalid = String(input.ariaLabel === label)));
}

/**
 * Wires the examples and the forms that load a matrix.
 * @param {import("./api.js").Catalogue} catalogue @param {(matrix: Matrix) => void} loaded
 */
export function offerMatrices(catalogue, loaded) {
  const [read, generate] = [asker("read"), asker("generate")];
  /** @param {string} problemId @param {Promise<any>} asked */
  async function load(problemId, asked) {
    const answer = await asked;
    if (!answer) return;
    report(problemId, answer.problem);
    fill(byId("load-notes"), (answer.notes ?? []).map(sentence).join(" "));
    if (!answer.problem) loaded(answer);
  }
  /** @param {string} id @param {string} type @param {() => void} handle */
  const on = (id, type, handle) => byId(id).addEventListener(type, (event) => (event.preventDefault(), handle()));
  const number = (/** @type {string} */ id) => byId(id).valueAsNumber;

  /** What was read last, to be read again when a setting changes. @type {Blob | undefined} */
  let source;
  const readSource = () => {
    const query = new URLSearchParams(catalogue.settings.map(({ name }) => [name, byId(`read-${name}`).value]));
    return source && load("load-problem", read(source, `?${query}`));
  };
  fill(byId("load-settings"), catalogue.settings.map(({ name, label, choices }) => html("label", {}, label,
    html(choices ? "select" : "input", { id: `read-${name}`, onchange: readSource }, (choices ?? []).map((choice) => html("option", {}, choice))))));
  on("load", "submit", () => ((source = new Blob([byId("pasted").value])), readSource()));
  on("upload", "change", async () => {
    source = byId("upload").files?.[0] ?? source;
    await readSource();
    byId("upload").value = ""; // so that the same file, once mended, can be chosen again
  });
  on("generate", "submit", () => load("generate-problem",
    generate({ class: byId("generate-class").value, m: number("generate-m"), n: number("generate-n"), seed: number("generate-seed") })));
  fill(byId("generate-class"), [...catalogue.classes, ...catalogue.tables].map((name) => html("option", {}, name)));
  [byId("generate-m").max, byId("generate-n").max] = [String(catalogue.solve.m), String(catalogue.solve.n)];

  /** @type {Record<string, () => void>} */
  const examples = {
    "Figure 1.1: one cut": () => loaded(matrixFrom(figure11)),
    "Cuts, then a tree": () => load("heat-problem", generate({ class: "uniform", m: 6, n: 12, seed: 273 })),
    "Jobs: cuts close the gap": () => loaded({ ...matrixFrom(""), table: fiveJobs() }),
    "An LTE uplink": () => load("heat-problem", generate({ class: "lte", m: 8, n: 20, seed: 27 })),
  };
  byId("examples").append(...Object.keys(examples).map((name) => html("option", {}, name)));
  on("examples", "change", () => examples[byId("examples").value]?.());
  on("examples", "blur", () => (byId("examples").value = "")); // It is a menu: what is loaded may be edited.

  const toggles = byId("gains-card").querySelectorAll("button[aria-controls]");
  toggles.forEach((toggle) => toggle.addEventListener("click", () => toggles.forEach((other) => {
    other.ariaExpanded = String(other === toggle && other.ariaExpanded === "false");
    byId(other.getAttribute("aria-controls") ?? "").hidden = other.ariaExpanded === "false";
  })));
}
