/** Errors and warnings, and the settings that their help offers. */

import type { Diagnostic } from "../../package/index.js";
import { type Hint, HINTED } from "../protocol.js";
import { button, byId, element, prose } from "./dom.js";
import { type Mark, select } from "./editor.js";
import { FORMAT_NAMES } from "./names.js";

const MOST_SHOWN = 50;

/** Shows `all`, and returns what to underline. */
export function showProblems(all: Diagnostic[], onHint: (hint: Hint) => void): Mark[] {
  const key = ({ source, start, message }: Diagnostic) => `${source} ${start} ${message}`;
  const distinct = [...new Map(all.map((problem) => [key(problem), problem])).values()];
  const shown = distinct.slice(0, MOST_SHOWN);
  const list = byId("problems");
  list.replaceChildren(...shown.map((problem) => item(problem, onHint)));
  if (distinct.length > shown.length)
    list.append(element("li", "", `and ${distinct.length - shown.length} more`));
  return shown.flatMap(({ source, line, start, end, severity }) =>
    source === "input" && line !== null && start !== null && end !== null
      ? [{ start, end, kind: severity }]
      : [],
  );
}

export function showFailure(message: string): void {
  byId("problems").replaceChildren(
    element("li", "error", element("div", "", element("b", "", "Error: "), ...prose(message))),
  );
}

function item(problem: Diagnostic, onHint: (hint: Hint) => void): HTMLElement {
  const { severity, code, message, help, source, line, column, start, end, option } = problem;
  const kind = severity === "error" ? "Error" : code === "ambiguous" ? "Ambiguous" : "Warning";
  const where = source.startsWith("variables.") ? ` in the value of ${source.replace("variables.", "")}` : "";
  const text = element("div", "", element("b", "", `${kind}${where}: `), ...prose(message));
  if (help) text.append(element("span", "note", ...prose(help)));
  const made = element("li", severity, text);
  if (option && (option.name === "from" || HINTED.includes(option.name))) {
    const hint = { name: option.name, value: option.value ?? "true" };
    made.append(button(describe(hint), () => onHint(hint)));
  }
  if (source === "input" && line !== null && start !== null && end !== null) {
    made.append(
      button(`Line ${line}:${column}`, () => select(start, end), `Go to line ${line}, column ${column}`),
    );
  }
  return made;
}

export function showHints(hints: Hint[], onRemove: (hint: Hint) => void): void {
  const chip = (hint: Hint) => button(`${describe(hint)} ×`, () => onRemove(hint), `Undo: ${describe(hint)}`);
  byId("hints").replaceChildren(...hints.map(chip));
}

function describe({ name, value }: Hint): string {
  const formats: Record<string, string> = FORMAT_NAMES;
  const words: Record<string, string> = {
    from: `Read as ${formats[value]}`,
    functionNames: `Take ${value} for a function`,
    variableNames: `Take ${value} for a variable`,
    logBase: "Take log to base e",
    lines: "Read one formula a line",
    arithmetic: `Use ${value} arithmetic`,
  };
  return words[name] ?? name;
}
