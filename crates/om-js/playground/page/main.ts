/** The page: it keeps the question, sends it to the worker, and shows the replies. */

import type { Diagnostic } from "../../package/index.js";
import type { Hint, Question, Reading, Reply, Request } from "../protocol.js";
import { showPlot } from "./chart.js";
import { Client } from "./client.js";
import { button, byId, copy, element, prose } from "./dom.js";
import { field, noteTyping, reveal, showInput, showMarks } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { blank, fromFragment, toFragment } from "./link.js";
import { mathElement } from "./mathml.js";
import { FORMAT_NAMES, WRITTEN_ONLY } from "./names.js";
import { showOutputs } from "./outputs.js";
import { showFailure, showHints, showProblems } from "./problems.js";
import { showTree } from "./tree.js";
import { showFields, showValue } from "./value.js";

/** Browsers refuse to change the address many times a second. */
const LINK_DELAY = 400;

const [from, at] = [byId<HTMLSelectElement>("from"), byId<HTMLSelectElement>("at")];
const [start, end, picker] = [
  byId<HTMLInputElement>("start"),
  byId<HTMLInputElement>("end"),
  byId<HTMLInputElement>("file"),
];
const results = byId("results");
const client = new Client(byId("worker").textContent ?? "", receive);

let question = blank("");
let reading: Reading | null = null;
/** What decoding a file had to say. It holds until the text is edited. */
let decoding: Diagnostic[] = [];
let scrollsToFormula = false;
let linkTimer: ReturnType<typeof setTimeout> | undefined;

function send(request: Request | null): void {
  document.body.toggleAttribute("data-busy", request !== null);
  for (const id of ["typeset", "outputs", "value", "plot"]) byId(id).toggleAttribute("data-pending", true);
  client.send(request);
}

function change(changes: Partial<Question>): void {
  question = { ...question, ...changes };
  showHints(question.hints, (hint) => changeHints(question.hints.filter((other) => other !== hint)));
  from.value = question.from;
  clearTimeout(linkTimer);
  linkTimer = setTimeout(updateLink, LINK_DELAY);
  const isEmpty = typeof question.input === "string" && question.input.trim() === "";
  send(isEmpty ? null : { question });
  if (!isEmpty) return;
  showReading({ format: null, entries: [], chosen: 0, diagnostics: [], formula: null });
  results.hidden = true;
}

/** The button that was pressed goes away, so the focus needs another place. */
function changeHints(hints: Hint[], changes: Partial<Question> = {}): void {
  change({ hints, ...changes });
  field.focus();
}

function load(loaded: Question, warnings: Diagnostic[] = []): void {
  [decoding, scrollsToFormula] = [warnings, true];
  [start.value, end.value] = loaded.range;
  showInput(loaded.input, loaded.fileName);
  // The field turns every line ending into LF, and places must count as it does.
  change({ ...loaded, input: typeof loaded.input === "string" ? field.value : loaded.input });
}

function updateLink(): void {
  history.replaceState(null, "", `#${toFragment(question)}`);
}

function followLink(): void {
  try {
    load(fromFragment(location.hash.slice(1)) ?? EXAMPLES[0]?.[1] ?? blank(""));
  } catch {
    load(blank(""));
    showFailure("the link is damaged; it may have been cut short");
  }
}

async function openFile(file: File | undefined): Promise<void> {
  try {
    if (file) send({ file: new Uint8Array(await file.arrayBuffer()), fileName: file.name });
  } catch {
    showFailure(`\`${file?.name}\` cannot be read as a file`);
  }
}

function receive(reply: Reply): void {
  document.getElementById(reply.kind === "reading" ? "typeset" : reply.kind)?.removeAttribute("data-pending");
  switch (reply.kind) {
    case "opened":
      return load({ ...blank(reply.input), fileName: reply.fileName }, reply.diagnostics);
    case "reading":
      return showReading(reply.reading);
    case "outputs":
      // A formula out of a document is also wanted alone, in the document's own format.
      return showOutputs(
        reply.outputs,
        question.fileName || (reading?.entries.length ?? 0) > 1 ? null : (reading?.format ?? null),
      );
    case "value":
      showValue(reply.value);
      return showDiagnostics(reply.value.diagnostics);
    case "plot":
      return showPlot(reply.plot);
    case "failed":
      results.inert = true;
      return showFailure(reply.message);
    case "done":
      document.body.removeAttribute("data-busy");
      for (const part of document.querySelectorAll("[data-pending]")) part.removeAttribute("data-pending");
  }
}

function showReading(read: Reading): void {
  reading = read;
  const { format, entries, chosen, formula } = read;
  const automatic = from.options[0];
  const detected = question.from ? null : format;
  if (automatic) automatic.text = detected ? FORMAT_NAMES[detected] : "Any format";
  byId("how").textContent = detected ? "Detected" : "Read as";
  byId("chooser").hidden = entries.length < 2;
  byId("count").textContent = `${entries.length} formulas`;
  at.replaceChildren();
  for (const { address, owner, isFaulty } of entries) {
    at.append(new Option(`${owner ?? `formula ${address}`}${isFaulty ? " (has an error)" : ""}`, address));
  }
  at.selectedIndex = chosen;
  showDiagnostics([]);
  if (scrollsToFormula) reveal(entries[chosen]?.start ?? 0);
  // While a formula is half typed, the last results stay, faded, so that the page does not jump.
  results.hidden = !formula && (results.hidden || scrollsToFormula);
  results.inert = !formula;
  scrollsToFormula = false;
  if (!formula) return;
  const { text, note } = formula.typeset;
  byId("typeset").replaceChildren(text ? mathElement(text) : element("span", "note", ...prose(note)));
  byId("value-title").textContent = formula.isDefinition ? "Value of the definition" : "Value";
  showFields(formula.unknowns, question.values, (name, value) =>
    change({ values: { ...question.values, [name]: value } }),
  );
  showTree(formula.object);
}

function showDiagnostics(later: Diagnostic[]): void {
  const take = (hint: Hint) =>
    hint.name === "from"
      ? changeHints(question.hints, { from: hint.value })
      : changeHints([...question.hints, hint]);
  // Line endings have changed since decoding, so its offsets no longer hold.
  const early = decoding.map((warning) => ({ ...warning, start: null, end: null }));
  const marks = showProblems([...early, ...(reading?.diagnostics ?? []), ...later], take);
  const entry = reading && reading.entries.length > 1 ? reading.entries[reading.chosen] : undefined;
  if (entry && entry.start !== null && entry.end !== null)
    marks.push({ start: entry.start, end: entry.end, kind: "chosen" });
  showMarks(marks);
}

for (const [format, name] of Object.entries(FORMAT_NAMES)) {
  if (!WRITTEN_ONLY.includes(format)) byId("formats").append(new Option(name, format));
}
byId("examples").append(...EXAMPLES.map(([name, example]) => button(name, () => load(example))));

field.addEventListener("input", () => {
  decoding = [];
  noteTyping();
  // A formula typed over a file has nothing to do with the file's extension.
  change({ input: field.value, fileName: field.value.includes("\n") ? question.fileName : "" });
});
from.addEventListener("change", () => change({ from: from.value }));
at.addEventListener("change", () => {
  scrollsToFormula = true;
  change({ at: at.value });
});
for (const bound of [start, end])
  bound.addEventListener("input", () => change({ range: [start.value, end.value] }));
byId("link").addEventListener("click", () => {
  updateLink();
  void copy(location.href, byId("link"));
});
byId("open").addEventListener("click", () => picker.click());
picker.addEventListener("change", () => void openFile(picker.files?.[0]).then(() => (picker.value = "")));

for (const type of ["dragover", "dragleave", "drop"] as const) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", type === "dragover");
    if (type === "drop") void openFile(event.dataTransfer.files[0]);
  });
}
addEventListener("hashchange", followLink);
followLink();
if (matchMedia("(pointer: fine)").matches) field.focus();
