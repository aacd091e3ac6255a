// The line's table, which is typed into as a spreadsheet is.

import { button, byId, element, option, redraw, refuse } from "./dom.js";
import { ask, changed, changes, draft, given, known } from "./draft.js";

const body = byId("rows").tBodies[0];
const { columns } = given;
const LISTS = { Line: "list-Line", Joins: "list-Line", Feature: "list-Feature", Options: "list-Options" };
const blankRow = () => columns.map(() => "");
const cellId = (row, column) => `cell-${row}-${column}`;
let shown = "";

function row(cells, index) {
  const inputs = columns.map((name, column) => {
    const input = element("input", { id: cellId(index, column), value: cells[column], ariaLabel: `${name}, row ${index + 1}`, autocomplete: "off", dataset: { row: index, column } });
    if (name in LISTS) input.setAttribute("list", LISTS[name]);
    return element("td", {}, input);
  });
  const reshape = (change) => () => {
    change();
    changed();
  };
  const insert = button("+", reshape(() => draft.table.splice(index + 1, 0, blankRow().with(0, draft.table[index]?.[0] ?? ""))), { ariaLabel: `Insert a row after row ${index + 1}`, id: `insert-${index}` });
  const drop = button("×", reshape(() => draft.table.splice(index, 1)), { ariaLabel: `Remove row ${index + 1}`, id: `remove-${index}` });
  return element("tr", { id: `row-${index}` }, element("th", { scope: "row" }, index + 1), inputs, element("td", {}, insert, drop));
}

// There is always an empty row at the foot to type into.
function draw() {
  if (shown === JSON.stringify(draft.table)) return;
  shown = JSON.stringify(draft.table);
  redraw(body, [...draft.table, blankRow()].map(row));
  showFaults();
}

function setCell(index, column, text) {
  while (draft.table.length <= index) draft.table.push(blankRow());
  draft.table[index][column] = text;
}

function showFaults() {
  for (const old of body.querySelectorAll(".fault")) old.remove();
  for (const old of body.querySelectorAll("[aria-invalid]")) old.ariaInvalid = null;
  for (const { index, column: name, message, choices } of known.tableFaults) {
    const column = columns.indexOf(name);
    const settle = (text) => () => {
      setCell(index, column, text);
      changed();
    };
    const offered = column < 0 ? [] : choices.map((text) => button(text, settle(text)));
    const told = element("td", { colSpan: columns.length + 2 }, element("span", { className: "row" }, message, offered));
    byId(`row-${index}`)?.after(element("tr", { className: "fault" }, told));
    byId(cellId(index, column))?.setAttribute("aria-invalid", "true");
  }
  redraw(byId("list-Line"), [...new Set(draft.table.map(([track]) => track))].filter(Boolean).map((track) => option(track)));
  byId("derived").textContent = known.derived && !known.tableFaults.length ? `From this come ${known.derived}.` : "";
}

async function bring(name, value) {
  const form = new FormData();
  form.set(name, value);
  const { refusal, rows, notes, title } = await ask("table/", form);
  if (refusal) return refuse(refusal);
  draft.table = rows;
  draft.document.line.name ||= title.slice(0, 80);
  byId("table-notes").textContent = [`${rows.length} rows were read.`, ...notes].join(" ");
  byId("pasted").value = byId("table-file").value = "";
  byId("bring").open = false;
  changed();
}

body.addEventListener("input", ({ target }) => {
  const index = Number(target.dataset.row);
  if (index === draft.table.length) body.append(row(blankRow(), index + 1));
  setCell(index, Number(target.dataset.column), target.value);
  shown = JSON.stringify(draft.table);
  changed({ typing: true });
});

body.addEventListener("keydown", (event) => {
  const { row: index, column } = event.target.dataset;
  // In a cell with a list, the arrows belong to the list.
  const by = { Enter: event.shiftKey ? -1 : 1, ...(!event.target.list && { ArrowDown: 1, ArrowUp: -1 }) }[event.key];
  if (!by || !column) return;
  event.preventDefault();
  byId(cellId(Number(index) + by, column))?.focus();
});

// Cells from a spreadsheet go in from this cell, unless they are a whole table.
body.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "");
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  if (!draft.table.flat().some(Boolean) || /mileage/i.test(text)) return bring("pasted", text);
  const [top, left] = [event.target.dataset.row, event.target.dataset.column].map(Number);
  const block = text.split(/\r?\n/).map((line) => line.split("\t"));
  if (block.some((cells) => left + cells.length > columns.length)) return refuse("That has more columns than there is room for from this cell.");
  block.forEach((cells, down) => cells.forEach((cell, along) => setCell(top + down, left + along, cell.trim())));
  changed();
});

byId("pasted").addEventListener("paste", () => setTimeout(() => bring("pasted", byId("pasted").value)));
byId("read-pasted").addEventListener("click", () => bring("pasted", byId("pasted").value));
byId("table-file").addEventListener("change", ({ target }) => target.files[0] && bring("file", target.files[0]));
byId("bring").open = !draft.table.length;
changes.addEventListener("reshaped", draw);
changes.addEventListener("checked", showFaults);
draw();
