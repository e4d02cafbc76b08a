// The run so far: the two bounds closing in, and the tree growing.

import { byId, clamp, counted, fill, svg } from "./dom.js";

/** @typedef {import("./solve.js").Scene} Scene */

const rem = () => parseFloat(getComputedStyle(document.documentElement).fontSize);

/** @param {Scene[]} scenes @param {number} step @param {(step: number) => void} go */
export function drawBounds(scenes, step, go) {
  const [unit, now] = [rem(), scenes[step]];
  const amounts = scenes.flatMap((scene) => [scene.upper, scene.lower]).flatMap((amount) => amount ?? []);
  const [low, high] = [Math.min(...amounts.map((a) => a.value)), Math.max(...amounts.map((a) => a.value))];
  const [width, height, pad] = [byId("bounds").clientWidth, 6.5 * unit, 1.4 * unit];
  const x = (/** @type {number} */ k) => pad / 3 + ((width - pad) * k) / Math.max(1, scenes.length - 1);
  const y = (/** @type {number} */ value) => pad + (height - 2 * pad) * (high - low > 1e-6 ? (high - value) / (high - low) : 0.5);

  /** @param {"upper" | "lower"} side @param {string} name @param {number} baseline of its label, clear of both lines */
  function staircase(side, name, baseline) {
    const last = now[side];
    if (!last) return [];
    const corners = scenes.slice(0, step + 1).flatMap((scene, k) => (scene[side] ? [[x(k), y(scene[side].value)]] : []));
    const path = corners.map(([across, down], k) => (k === 0 ? `M${across} ${down}` : `H${across}V${down}`)).join("");
    const anchor = x(step) > width / 2 ? "end" : "start";
    return svg("g", { class: side }, svg("path", { d: path }), svg("circle", { cx: x(step), cy: y(last.value), r: 0.28 * unit }),
      svg("text", { x: x(step), y: baseline, "text-anchor": anchor }, `${name} ${last.text}`));
  }
  const jump = (/** @type {MouseEvent} */ event) => go(Math.round(((event.offsetX - x(0)) / (x(1) - x(0)))));
  fill(byId("bounds"), svg("svg", { width, height, "aria-hidden": "true", onclick: jump },
    [low, high].map((value) => svg("path", { class: "rule", d: `M0 ${y(value)}H${width}` })),
    staircase("lower", "best", height - 0.25 * unit), staircase("upper", "bound", 0.85 * unit)));
  fill(byId("bounds-now"), [now.lower?.text, "optimum", now.upper?.text].filter(Boolean).join(" ≤ "));
}

/** @typedef {{number: number, begun: number, depth: number, across: number, parent?: TreeNode, children: TreeNode[], decision?: string, label?: string}} TreeNode */

/** Lays out the whole run's tree, so that nodes stay in place as it grows. @param {Scene[]} scenes */
function layOut(scenes) {
  /** @type {Map<number, TreeNode>} */
  const nodes = new Map([[0, { number: 0, begun: 0, depth: 0, across: 0, children: [] }]]);
  scenes.forEach(({ kind, node: number, parent: parentNumber, decision, label }, begun) => {
    const parent = nodes.get(parentNumber);
    if (kind !== "node" || !parent) return;
    const node = { number, begun, depth: parent.depth + 1, across: 0, parent, children: [], decision, label };
    nodes.set(number, node);
    parent.children.push(node);
  });
  let leaves = 0;
  const place = (/** @type {TreeNode} */ node) => {
    node.children.forEach(place);
    node.across = node.children.length === 0 ? leaves++ : node.children.reduce((sum, child) => sum + child.across, 0) / node.children.length;
  };
  place(/** @type {TreeNode} */ (nodes.get(0)));
  return { nodes: [...nodes.values()], leaves };
}

/** @param {Scene[]} scenes @param {number} step @param {(step: number) => void} go */
export function drawTree(scenes, step, go) {
  const { nodes, leaves } = layOut(scenes);
  const past = scenes.slice(0, step + 1).filter((scene) => scene.kind !== "done");
  const unit = rem();
  const letters = Math.max(4, ...scenes.map((scene) => scene.bound?.text.length ?? 0));
  const [boxWidth, boxHeight] = [Math.max(0.5 * letters + 1.9, 5.2) * unit, 2.2 * unit];
  const x = (/** @type {TreeNode} */ node) => (node.across + 0.5) * (boxWidth + 0.5 * unit);
  const y = (/** @type {TreeNode} */ node) => node.depth * 4.1 * unit + 1.2 * unit;
  const shown = nodes.filter((node) => node.begun <= step);
  const current = scenes[step].kind === "done" ? -1 : scenes[step].node;

  const boxes = shown.map((node) => {
    const own = past.filter((scene) => scene.node === node.number);
    const pruned = own.some((scene) => scene.kind === "prune");
    const bound = own.findLast((scene) => scene.bound)?.bound?.text ?? (pruned ? "none" : "?");
    return svg("g", { class: `node ${pruned ? "pruned" : ""} ${node.number === current ? "current" : ""}`,
      transform: `translate(${x(node)} ${y(node)})`, onclick: () => go(node.begun) },
      svg("title", {}, node.decision ? `Node ${node.number}: ${node.decision}` : "The root"),
      svg("rect", { x: -boxWidth / 2, y: -boxHeight / 2, width: boxWidth, height: boxHeight, rx: 0.35 * unit }),
      svg("text", { class: "number", y: -0.25 * unit }, node.parent ? `node ${node.number}` : "root"),
      svg("text", { y: 0.72 * unit }, pruned ? `✕ ${bound}` : bound),
      node.label && svg("text", { class: "case", y: -1.5 * unit }, node.label));
  });
  const edges = shown.flatMap((node) => (node.parent ? svg("path", { d: `M${x(node.parent)} ${y(node.parent)}v${1.5 * unit}H${x(node)}V${y(node)}` }) : []));
  const prunedCount = boxes.filter((box) => box.classList.contains("pruned")).length;
  const tree = byId("tree");
  const [width, height] = [leaves * (boxWidth + 0.5 * unit), Math.max(...nodes.map(y)) + 1.2 * unit];
  const scale = clamp(tree.clientWidth / width, 0.75, 1); // Past that it scrolls.
  fill(tree, svg("svg", { width: Math.floor(scale * width), height: scale * height, viewBox: `0 0 ${width} ${height}`, "aria-hidden": "true" }, edges, boxes));
  fill(byId("tree-now"), `${counted(shown.length, "node")}, ${prunedCount} pruned (✕)`);
  byId("tree-hint").hidden = nodes.length < 2;
  const focus = shown.find((node) => node.number === current);
  if (focus) tree.scrollTo(scale * x(focus) - tree.clientWidth / 2, scale * y(focus) - tree.clientHeight / 2);
}
