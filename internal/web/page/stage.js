// The picture of one step: a lane for each symbol, with its intervals stacked in it.

import { blocksOf, byId, colourOf, fill, html, inWords, placed, upTo } from "./dom.js";
import { symbolLabel } from "./gains.js";
import { linkTo } from "./link.js";
import { valueOf } from "./table.js";

/** @typedef {import("./solve.js").Bar} Bar */
/** @typedef {import("./solve.js").Cut} Cut */
/** @typedef {import("./solve.js").Scene} Scene */
/** @typedef {import("./gains.js").Matrix} Matrix */

/** @param {Matrix} matrix @param {Scene} scene */
export function drawStage(matrix, scene) {
  const [m, n] = [matrix.gains.length, matrix.gains[0].length];
  const stage = byId("stage");
  stage.classList.toggle("crowded", stage.parentElement !== null && stage.parentElement.clientWidth < 24 * n);
  stage.dataset.kind = scene.kind;
  stage.ariaLabel = scene.assignment
    ? blocksOf(scene.assignment).map(inWords).join(", ")
    : scene.bars.map((bar) => `${bar.text} of ${inWords(bar)}`).join(", ");
  fill(stage, html("span"), html("div", { class: "axis" }, upTo(n).map((j) => html("span", {}, j))),
    upTo(m).flatMap((symbol) => [symbolLabel(matrix, symbol), lane(matrix, scene, symbol)]));
  fill(byId("stage-foot"), scene.cut ? addedUp(scene.bars, scene.cut, m, n) : html("p", { class: "hint" }, legend(scene)));
  // Where the picture is wider than the screen, bring the cut into sight.
  const counted = stage.querySelector(".counted")?.getBoundingClientRect();
  if (counted) stage.parentElement?.scrollTo(counted.left - stage.getBoundingClientRect().left - 60, 0);
}

/** @param {Scene} scene */
function legend(scene) {
  if (scene.assignment) return "Each symbol's interval, with what it gains.";
  const which = scene.kind === "node" || scene.kind === "prune" ? "Faded: the last LP solution on the way here. " : "";
  return `${which}A bar is an interval, as thick as its value. The values add up to at most 1 in each row, and at each position.`;
}

/** @param {Matrix} matrix @param {Scene} scene @param {number} symbol */
function lane(matrix, scene, symbol) {
  const own = (/** @type {import("./dom.js").Block} */ block) => block.symbol === symbol;
  const marks = (scene.cut?.cells ?? []).filter(own).map((cell) => html("div", { class: "mark", ...placed(cell) }));
  const whole = blocksOf(scene.assignment ?? []).filter(own).map((block) =>
    html("div", { class: "bar whole", ...placed(block), "--from": 0, "--value": 1 },
      (matrix.table ? [valueOf(matrix.table, block)] : matrix.gains[symbol - 1].slice(block.first - 1, block.last)).map((gain) => html("span", {}, gain))));
  let filled = 0;
  const bars = scene.bars.filter(own).map((bar) => {
    const role = !scene.cut ? "" : bar.coefficient > 0 ? "counted" : "ignored";
    const element = html("div", { class: `bar ${role}`, ...placed(bar), "--from": filled, "--value": bar.value, title: `${bar.name} = ${bar.text}` },
      html("span", {}, role === "counted" && html("b", {}, `${bar.coefficient} × `), bar.text));
    filled += bar.value;
    return element;
  });
  return html("div", { class: "lane" }, marks, whole, bars);
}

/** The cut's left side, term by term, against its right side. @param {Bar[]} bars @param {Cut} cut @param {number} m @param {number} n */
function addedUp(bars, cut, m, n) {
  const terms = bars.filter((bar) => bar.coefficient > 0);
  const meter = html("div", { class: "meter", "--limit": cut.right / cut.left.value, "aria-hidden": "true" },
    terms.map((bar) => html("span", { "--colour": colourOf(bar.symbol), "--value": bar.coefficient * bar.value }, `${bar.coefficient} × ${bar.text}`)),
    html("i"));
  return [
    html("div", { class: "sum" }, html("b", {}, "Left side"), meter, html("strong", { id: "left-side" }, `= ${cut.left.text} > ${cut.right}`)),
    html("p", { class: "hint" }, "Coefficient × value for each framed bar; the dashes are the excess. The cut's window is hatched. ",
      cut.inequality && html("a", { href: linkTo("inequality", { m, n, text: cut.inequality }) }, "Open this cut")),
  ];
}
