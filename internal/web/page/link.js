// A view's state lives in the address, as #view?name=value, so that it can be shared.

/** @param {string} view @param {Record<string, string | number | undefined>} state */
export function linkTo(view, state) {
  const readable = (/** @type {string | number} */ value) =>
    encodeURIComponent(value).replaceAll("%2C", ",").replaceAll("%3B", ";").replaceAll("%20", "+");
  const pairs = Object.entries(state).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${readable(value)}`));
  return `#${view}?${pairs.join("&")}`;
}

/** Records a view's state in its tab, and in the address if it is showing. @type {(...args: Parameters<typeof linkTo>) => void} */
export function remember(view, state) {
  const tab = /** @type {HTMLAnchorElement} */ (document.querySelector(`nav a[href^="#${view}"]`));
  tab.setAttribute("href", linkTo(view, state));
  if (!tab.ariaCurrent) return;
  try {
    history.replaceState(null, "", tab.href);
  } catch {
    // Some browsers ration these calls while a key is held down. The next one catches up.
  }
}

/** Reads a whole number from a link. @param {URLSearchParams} link @param {string} name @param {number} otherwise */
export function numberIn(link, name, otherwise) {
  const text = link.get(name) ?? "";
  return /^\d{1,9}$/.test(text) ? Number(text) : otherwise;
}
