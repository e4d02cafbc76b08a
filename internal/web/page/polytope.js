// The Polytope view: the classes of facets at a small size, and the conflict graph.

import { asker, report } from "./api.js";
import { byId, clamp, counted, fill, html, offerNumbers } from "./dom.js";
import { drawGraph } from "./graph.js";
import { linkTo, numberIn, remember } from "./link.js";
import { drawTriangles, typeset } from "./triangles.js";

/** @typedef {import("./triangles.js").Triangles & {size: number, family: string, beyond: boolean}} Class */
/** @typedef {{variables: import("./dom.js").Variable[], points: string, complete: boolean, found: number, facets: number, classes: Class[]}} Description */

/** @param {string} family */
const familyName = (family) => (/^\d/.test(family) ? `(${family})` : family === "nonnegativity" ? "non-negativity" : family);

/** @param {import("./api.js").Catalogue} catalogue @returns {(link: URLSearchParams) => void} */
export function polytopeView(catalogue) {
  const [describe, conflicts] = [asker("classes", "classes"), asker("graph", "graph")];
  let state = { m: 3, n: 3, space: "x", show: "all", lit: "" };
  const save = () => remember("polytope", { ...state, lit: state.lit || undefined });

  async function showClasses() {
    for (const id of ["classes", "class-filter"]) fill(byId(id));
    byId("classes").style.setProperty("--card", `${Math.max(9, state.m * (1.2 * state.n + 0.4) + 3.6)}rem`);
    fill(byId("polytope-summary"), "Computing the hull…");
    const answer = await describe({ m: state.m, n: state.n, space: state.space });
    if (!answer) return;
    report("polytope-problem", answer.problem);
    fill(byId("polytope-summary"), !answer.problem && summarise(answer));
    if (answer.problem) return;
    // Non-negativity is the least interesting, so it comes last.
    const classes = /** @type {Class[]} */ (answer.classes).sort((a, b) => Number(a.family === "nonnegativity") - Number(b.family === "nonnegativity"));
    const filters = ["all", ...new Set(classes.map(({ family }) => family))];
    const matching = (/** @type {string} */ filter) => classes.filter(({ family }) => filter === "all" || filter === family);
    /** @param {string} filter */
    function list(filter) {
      state.show = filter;
      fill(byId("classes"), matching(filter).map((one) => drawClass(one, answer.variables, state)));
      save();
    }
    list(filters.includes(state.show) ? state.show : "all");
    fill(byId("class-filter"), filters.map((filter) => html("label", { class: "chip" },
      html("input", { type: "radio", name: "show", checked: filter === state.show, onchange: () => list(filter) }),
      familyName(filter), html("small", {}, matching(filter).length))));
  }

  async function showGraph() {
    const answer = await conflicts({ m: state.m, n: state.n });
    if (answer?.problem) report("polytope-problem", answer.problem);
    else if (answer) drawGraph(answer, state, state.lit, (lit) => ((state.lit = lit), save()));
  }

  for (const id of ["polytope-m", "polytope-n", "polytope-space"]) {
    byId(id).addEventListener("change", () => {
      state = { ...state, m: Number(byId("polytope-m").value), n: Number(byId("polytope-n").value), space: byId("polytope-space").value, lit: "" };
      save();
      showClasses();
      showGraph();
    });
  }

  return (link) => {
    state = {
      m: clamp(numberIn(link, "m", 3), 1, catalogue.polytope.m), n: clamp(numberIn(link, "n", 3), 1, catalogue.polytope.n),
      space: link.get("space") === "z" ? "z" : "x", show: link.get("show") ?? "all", lit: link.get("lit") ?? "",
    };
    offerNumbers("polytope-m", catalogue.polytope.m, state.m);
    offerNumbers("polytope-n", catalogue.polytope.n, state.n);
    byId("polytope-space").value = state.space;
    showClasses();
    showGraph();
  };
}

/** @param {Description} description */
function summarise({ variables, points, complete, found, facets, classes }) {
  return [
    `${counted(Number(points), "assignment")} in dimension ${variables.length} have ${complete ? "" : "at least "}`,
    html("strong", {}, `${counted(facets, "facet")} in ${counted(found, "class", "classes")}`),
    ", up to renaming the symbols and mirroring the positions. Choose a class to open it.",
    !complete && html("strong", {}, " This is incomplete: the page stops after a few seconds, and caa hull goes on."),
    found > classes.length && ` The first ${classes.length} are shown.`,
  ];
}

/** @param {Class} one @param {import("./dom.js").Variable[]} variables @param {import("./api.js").Size} size */
function drawClass(one, variables, { m, n }) {
  const heading = `${familyName(one.family)}, ${counted(one.size, "facet")}${one.beyond ? ", not in the thesis" : ""}`;
  return html("li", {}, html("a", { href: linkTo("inequality", { m, n, text: one.text }), class: one.beyond && "beyond", "aria-label": `${heading}: ${one.text}` },
    html("div", { class: "row" }, html("strong", {}, familyName(one.family)), one.beyond && html("span", { class: "badge" }, "not in the thesis"),
      html("small", {}, counted(one.size, "facet"))),
    html("div", { class: "miniature" }, drawTriangles(one, variables), html("b", {}, `≤ ${typeset(one.right)}`))));
}
