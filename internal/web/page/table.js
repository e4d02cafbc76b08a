// A table of intervals in the Solve view. Its heat map has, for each symbol and
// position, the value of the best interval that starts there.

/** @typedef {{symbol: number, first: number, last: number, value: string}} Entry */
/** @typedef {{m: number, n: number, entries: Entry[]}} Table */

/** More than the server takes, and few enough to draw until it has said so. */
const mostCells = 200;

/**
 * Reads a table from a link.
 * @param {string} text entries separated by ";", each as symbol,first,last,value
 * @param {number} m
 * @param {number} n
 * @returns {Table}
 */
export function tableFrom(text, m, n) {
  const entries = text.split(";").map((row) => {
    const [symbol, first, last, value = ""] = row.split(",");
    return { symbol: Number(symbol), first: Number(first), last: Number(last), value };
  });
  const side = (/** @type {number} */ count) => Math.max(1, Math.min(count, mostCells));
  return { m: side(m), n: side(n), entries };
}

/** The table of testdata/five-jobs.csv: a job is worth one less for each position that it waits. */
export const fiveJobs = () => tableFrom([
  "1,8,9,22;1,9,10,21;1,10,11,20",
  "2,6,6,21;2,7,7,20;2,8,8,19;2,9,9,18;2,10,10,17",
  "3,2,4,29;3,3,5,28;3,4,6,27;3,5,7,26",
  "4,1,3,22;4,2,4,21;4,3,5,20",
  "5,6,8,34;5,7,9,33;5,8,10,32",
].join(";"), 5, 11);

/** @param {Table} table */
export const tableText = (table) => table.entries.map(({ symbol, first, last, value }) => [symbol, first, last, value.replace(/[,;]/g, "?")].join(",")).join(";");

/**
 * Returns the heat map's cells, which are empty where no interval starts.
 * @param {Table} table
 * @returns {string[][]}
 */
export function valuesByStart({ m, n, entries }) {
  const cells = Array.from({ length: m }, () => Array.from({ length: n }, () => ""));
  for (const { symbol, first, value } of entries) {
    const best = cells[symbol - 1]?.[first - 1];
    if (best === "" || Number(value) > Number(best)) cells[symbol - 1][first - 1] = value;
  }
  return cells;
}

/**
 * Returns the entry that a cell of the heat map stands for, if there is just one. Only that can be edited.
 * @param {Table} table
 * @param {number} symbol
 * @param {number} first
 */
export function onlyEntry({ entries }, symbol, first) {
  const found = entries.filter((entry) => entry.symbol === symbol && entry.first === first);
  return found.length === 1 ? found[0] : undefined;
}

/**
 * Returns "length 3" for a symbol whose intervals are all that long, as a job's are, and otherwise "".
 * @param {Table} table
 * @param {number} symbol
 */
export function lengthOf({ entries }, symbol) {
  const lengths = new Set(entries.filter((entry) => entry.symbol === symbol).map(({ first, last }) => last - first + 1));
  return lengths.size === 1 ? `length ${[...lengths][0]}` : "";
}

/**
 * @param {Table} table
 * @param {{symbol: number, first: number, last: number}} block
 */
export const valueOf = (table, block) =>
  table.entries.find(({ symbol, first, last }) => symbol === block.symbol && first === block.first && last === block.last)?.value ?? "";
