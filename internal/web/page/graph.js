// The conflict graph on a circle, with a clique, an odd hole or one vertex's conflicts lit up.

import { byId, colourOf, counted, fill, html, svg } from "./dom.js";
import { linkTo } from "./link.js";

/** @typedef {{name: string, vertices: number[], most: number, inequality: string}} Subgraph */
/** @typedef {{vertices: import("./dom.js").Variable[], edges: number[][], cliques: Subgraph[], hole: Subgraph?}} Graph */
/** @typedef {{label: string, vertices: number[], lights: (u: number, v: number) => boolean, caption: import("./dom.js").Child[]}} Highlight */

/** Lists what can be lit up, by its name in a link. @param {Graph} graph @param {import("./api.js").Size} size */
function highlightsOf({ vertices, edges, cliques, hole }, { m, n }) {
  /** @param {string} label @param {Subgraph} part @param {string} caption @returns {Highlight} */
  const among = (label, part, caption) => ({
    label, vertices: part.vertices, lights: (u, v) => part.vertices.includes(u) && part.vertices.includes(v),
    caption: [caption, " ", html("a", { href: linkTo("inequality", { m, n, text: part.inequality }) }, "Is that inequality a facet?")],
  });
  /** @type {Map<string, Highlight>} */
  const all = new Map();
  if (hole) {
    all.set("hole", among(`an ${hole.name}`, hole,
      `An ${hole.name}: ${hole.vertices.length} variables in a ring, of which at most ${hole.most} can be 1. So the graph is not perfect, and cliques alone do not describe the polytope.`));
  }
  cliques.forEach((clique, k) => all.set(`clique-${k + 1}`, among(`clique ${clique.name}`, clique,
    `A maximal clique: each two of these ${clique.vertices.length} variables conflict, so at most one can be 1.`)));
  vertices.forEach(({ name }, k) => {
    const neighbours = edges.filter((ends) => ends.includes(k)).flat().filter((end) => end !== k);
    all.set(`vertex-${k + 1}`, { label: `the conflicts of ${name}`, vertices: [k, ...neighbours], lights: (u, v) => u === k || v === k,
      caption: [`If ${name} is 1, then ${counted(neighbours.length, "other variable")} must be 0.`] });
  });
  return all;
}

/** @param {Graph} graph @param {import("./api.js").Size} size @param {string} lit @param {(lit: string) => void} chosen */
export function drawGraph(graph, size, lit, chosen) {
  const highlights = highlightsOf(graph, size);
  const slots = graph.vertices.length + size.m; // with a gap after each symbol
  const radius = Math.max(125, 3 * slots);
  const degrees = (/** @type {number} */ k) => (360 * (k + graph.vertices[k].symbol)) / slots - 90;
  const at = (/** @type {number} */ k) => [Math.cos, Math.sin].map((f) => radius * f((degrees(k) * Math.PI) / 180));
  // Edges bend inwards, so that a short one does not seem to touch the vertices that it passes.
  const path = (/** @type {number[][]} */ edges) => edges.map(([u, v]) => `M${at(u)}Q${at(u).map((x, k) => 0.38 * (x + at(v)[k]))} ${at(v)}`).join("");

  /** @param {string} name */
  function light(name) {
    const { label, vertices, lights, caption } = /** @type {Highlight} */ (highlights.get(name));
    const heavy = graph.edges.filter(([u, v]) => lights(u, v));
    const dots = graph.vertices.map((vertex, k) => {
      const flipped = degrees(k) > 90;
      return svg("g", { class: vertices.includes(k) ? "vertex lit" : "vertex", "--colour": colourOf(vertex.symbol),
        transform: `translate(${at(k)}) rotate(${degrees(k) + (flipped ? 180 : 0)})`, onclick: () => light(`vertex-${k + 1}`) },
        svg("circle", { r: 7.5 }), svg("text", { x: flipped ? -13 : 13, y: 4.5, "text-anchor": flipped ? "end" : "start" }, vertex.name));
    });
    const half = radius + 84;
    fill(byId("graph"), svg("svg", { viewBox: `${-half} ${-half} ${2 * half} ${2 * half}`, role: "img", "aria-label": `The conflict graph, with ${label} lit up` },
      svg("path", { class: "edges", d: path(graph.edges) }),
      svg("path", { class: "edges lit", d: path(heavy), "stroke-width": Math.max(0.5, Math.min(3, 7 / Math.sqrt(heavy.length))) }), dots));
    fill(byId("graph-caption"), caption);
    byId("lit").value = name;
    chosen(name);
  }

  fill(byId("graph-size"), `${counted(graph.vertices.length, "vertex", "vertices")}, ${counted(graph.edges.length, "edge")}, ${graph.hole ? "not perfect" : "perfect"}`);
  fill(byId("lit"), [...highlights].map(([value, { label }]) => html("option", { value }, label)));
  byId("lit").onchange = () => light(byId("lit").value);
  light(highlights.has(lit) ? lit : [...highlights.keys()][0]);
}
