// Shows the view that the address names.

import { asker, report } from "./api.js";
import { byId } from "./dom.js";
import { gridView } from "./grid.js";
import { inequalityView } from "./inequality.js";
import { polytopeView } from "./polytope.js";
import { solveView } from "./solve.js";

/** @param {Record<string, (link: URLSearchParams) => void>} views */
function route(views) {
  const [, named, query] = /^#?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  const view = Object.hasOwn(views, named) ? named : "solve";
  for (const name of Object.keys(views)) {
    byId(`${name}-view`).hidden = name !== view;
    const tab = /** @type {HTMLElement} */ (document.querySelector(`nav a[href^="#${name}"]`));
    tab.ariaCurrent = name === view ? "page" : null;
    if (name === view) document.title = `${tab.textContent} · caa`;
  }
  scrollTo(0, 0);
  views[view](new URLSearchParams(query));
}

async function share() {
  const button = byId("share");
  try {
    await navigator.clipboard.writeText(location.href);
    button.textContent = "Copied";
    setTimeout(() => (button.textContent = "Copy link"), 1500);
  } catch {
    prompt("Copy this link:", location.href); // There is no clipboard over plain HTTP beyond loopback.
  }
}

const catalogue = await asker("catalogue")({});
report("page-problem", catalogue.problem);
if (!catalogue.problem) {
  const views = { solve: solveView(catalogue), grid: gridView(catalogue), inequality: inequalityView(catalogue), polytope: polytopeView(catalogue) };
  addEventListener("hashchange", () => route(views));
  byId("share").addEventListener("click", share);
  route(views);
}
