// The Inequality view: choose, type or click an inequality, and see the verdict.

import { asker, report, sentence } from "./api.js";
import { byId, clamp, colourOf, fill, html, offerNumbers, upTo } from "./dom.js";
import { numberIn, remember } from "./link.js";
import { drawTriangles, typeset } from "./triangles.js";
import { drawVerdict } from "./verdict.js";

/** @typedef {import("./verdict.js").Judgement} Judgement */
/** @typedef {import("./verdict.js").Change} Change */

/** @param {import("./api.js").Catalogue} catalogue @returns {(link: URLSearchParams) => void} */
export function inequalityView(catalogue) {
  const judge = asker("inequality", "verdict-card");
  let size = { m: 3, n: 4 };
  let chosen = { symbols: [1, 2], first: 1, last: 3 };
  let fromChooser = true;
  /** @type {Judgement?} the verdict on what the inputs say now */
  let current = null;
  let changes = Promise.resolve();

  /** @param {object} request @param {boolean} [typing] leaves the text as it is being typed */
  async function ask(request, typing = false) {
    const answer = await judge({ ...size, ...request });
    if (!answer) return;
    current = answer.problem ? null : answer;
    report("choose-problem", fromChooser ? answer.problem : undefined);
    reportTyped(fromChooser ? undefined : answer.problem);
    byId("inequality-view").classList.toggle("stale", !current);
    byId("chooser").classList.toggle("unused", !fromChooser);
    if (current) {
      if (!typing) byId("typed").value = current.text;
      drawEditor(current, change);
      drawVerdict(current, change);
    }
    remember("inequality", fromChooser ? { ...size, ...chosen, symbols: chosen.symbols.join(",") } : { ...size, text: byId("typed").value });
  }

  /** Each change waits for the last, so that no quick click is lost. @param {Change} change */
  function change(change) {
    changes = changes.then(() => {
      if (!current) return;
      fromChooser = false;
      return ask({ text: current.text, change });
    });
  }

  function askTyped() {
    [fromChooser, current] = [false, null];
    ask({ text: byId("typed").value }, true);
  }

  function askChosen() {
    [fromChooser, current] = [true, null];
    ask(chosen);
  }

  function drawChooser() {
    const last = clamp(chosen.last, 1, size.n);
    chosen = { symbols: chosen.symbols.filter((symbol) => symbol <= size.m), first: clamp(chosen.first, 1, last), last };
    offerNumbers("inequality-m", catalogue.inequality.m, size.m);
    offerNumbers("inequality-n", catalogue.inequality.n, size.n);
    offerNumbers("window-first", size.n, chosen.first);
    offerNumbers("window-last", size.n, chosen.last);
    fill(byId("chosen-symbols"), upTo(size.m).map((symbol) => html("label", { class: "chip", "--colour": colourOf(symbol) },
      html("input", { type: "checkbox", value: symbol, checked: chosen.symbols.includes(symbol), "aria-label": `Symbol ${symbol}` }), symbol)));
  }

  byId("chooser").addEventListener("change", ({ target }) => {
    const [first, last] = [byId("window-first"), byId("window-last")];
    if (Number(first.value) > Number(last.value)) first.value = last.value = /** @type {HTMLInputElement} */ (target).value;
    const symbols = [...byId("chosen-symbols").querySelectorAll("input")].filter((box) => box.checked).map((box) => Number(box.value));
    chosen = { symbols, first: Number(first.value), last: Number(last.value) };
    askChosen();
  });
  for (const id of ["inequality-m", "inequality-n"]) {
    byId(id).addEventListener("change", () => {
      size = { m: Number(byId("inequality-m").value), n: Number(byId("inequality-n").value) };
      drawChooser();
      (fromChooser ? askChosen : askTyped)();
    });
  }
  byId("typed").addEventListener("input", askTyped);

  return (link) => {
    size = { m: clamp(numberIn(link, "m", 3), 1, catalogue.inequality.m), n: clamp(numberIn(link, "n", 4), 1, catalogue.inequality.n) };
    const symbols = (link.get("symbols") ?? "1,2").split(",").map(Number).filter((symbol) => Number.isInteger(symbol) && symbol > 0);
    chosen = { symbols, first: numberIn(link, "first", 1), last: numberIn(link, "last", 3) };
    drawChooser();
    byId("typed").value = link.get("text") ?? "";
    (link.has("text") ? askTyped : askChosen)();
  };
}

/** Shows a typing mistake with the place marked. @param {import("./api.js").Problem} [problem] */
function reportTyped(problem) {
  byId("typed").ariaInvalid = String(Boolean(problem));
  const letters = [...byId("typed").value];
  const at = (problem?.column ?? 1) - 1;
  const excerpt = (/** @type {number} */ from, /** @type {number} */ to) => letters.slice(Math.max(0, from), to).join("");
  fill(byId("typed-problem"), problem && sentence(problem.message), problem?.column &&
    html("code", {}, at > 20 && "…", excerpt(at - 20, at), html("mark", {}, letters[at] ?? " "), excerpt(at + 1, at + 12)));
}

/** Draws the triangles as buttons, and keeps the keyboard's place. @param {Judgement} judgement @param {(change: Change) => void} change */
function drawEditor(judgement, change) {
  const editor = byId("triangles");
  const buttons = () => [...editor.querySelectorAll("button")];
  const focused = buttons().findIndex((button) => button === document.activeElement);

  /** @param {number} index −1 for the right side @param {string} name @param {string} value */
  const spinner = (index, name, value) => ({
    type: "button", role: "spinbutton", "aria-label": name, "aria-valuenow": value, title: name, "data-index": index, tabindex: -1,
    onclick: (/** @type {MouseEvent} */ event) => change({ index, by: byId("click-raises").checked !== event.shiftKey ? "1" : "-1" }),
    onkeydown: (/** @type {KeyboardEvent} */ event) => {
      const by = { ArrowUp: "1", "+": "1", ArrowDown: "-1", "-": "-1" }[event.key];
      const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (event.altKey || event.ctrlKey || event.metaKey || !(by || move)) return;
      event.preventDefault();
      if (by) change({ index, by });
      else buttons().at((index + (move ?? 0)) % buttons().length)?.focus();
    },
  });
  const triangles = drawTriangles(judgement, judgement.variables, (variable, index, value) => {
    /** @param {boolean} on */
    const showInterval = (on) => () =>
      triangles[variable.symbol - 1].querySelectorAll(".tick").forEach((tick, j) => tick.classList.toggle("on", on && j + 1 >= variable.first && j < variable.last));
    return { ...spinner(index, variable.name, value), tabindex: variable.last === 1 ? 0 : -1,
      onpointerenter: showInterval(true), onpointerleave: showInterval(false), onfocus: showInterval(true), onblur: showInterval(false) };
  });
  fill(editor, triangles, html("div", { class: "right-side" }, "≤ ",
    html("button", { ...spinner(-1, "Right side", judgement.right), tabindex: 0 }, typeset(judgement.right))));
  buttons()[focused]?.focus({ preventScroll: true });
}
