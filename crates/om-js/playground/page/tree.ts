/** The formula as a tree. A branch is built when it is opened, so a large one costs little. */

import type { OMOBJ, OMValue } from "../../package/index.js";
import { byId, element } from "./dom.js";

const OPEN_AT_FIRST = 80;
const MOST_CHILDREN = 1000;

interface Branch {
  text: string;
  style: "symbol" | "literal" | "";
  note: string;
  children: Branch[];
}

export function showTree({ object }: OMOBJ): void {
  byId("tree").replaceChildren(item(branchOf(object), { left: OPEN_AT_FIRST }));
}

function item({ text, style, note, children }: Branch, budget: { left: number }): HTMLElement {
  const label = [element("code", style, text), element("span", "note", note)];
  if (children.length === 0) return element("li", "", ...label);
  const details = element("details", "", element("summary", "", ...label));
  const fill = (budget: { left: number }) => {
    budget.left -= children.length;
    const list = element("ul", "", ...children.slice(0, MOST_CHILDREN).map((child) => item(child, budget)));
    if (children.length > MOST_CHILDREN)
      list.append(element("li", "note", `and ${children.length - MOST_CHILDREN} more`));
    details.append(list);
  };
  details.open = children.length <= budget.left;
  if (details.open) fill(budget);
  else details.addEventListener("toggle", () => fill({ left: OPEN_AT_FIRST }), { once: true });
  return element("li", "", details);
}

function branchOf(object: OMValue): Branch {
  const branch = (text: string, style: Branch["style"], note: string, children: Branch[] = []): Branch => {
    return { text, style, note: object.id ? `${note} #${object.id}` : note, children };
  };
  const headed = (head: OMValue, kind: string, children: Branch[]) =>
    head.kind === "OMS" && children.length > 0
      ? branch(head.name, "symbol", head.cd, children)
      : branch(kind, "", "", [branchOf(head), ...children]);
  switch (object.kind) {
    case "OMS":
      return branch(object.name, "symbol", object.cd);
    case "OMV":
      return branch(object.name, "", "variable");
    case "OMI":
      return branch("integer" in object ? String(object.integer) : digits(object), "literal", "integer");
    case "OMF":
      return branch("float" in object ? String(object.float) : digits(object), "literal", "float");
    case "OMSTR":
      return branch(JSON.stringify(object.string), "literal", "string");
    case "OMB":
      return branch("base64" in object ? object.base64 : object.bytes.join(" "), "literal", "bytes");
    case "OMR":
      return branch(object.href, "", "reference");
    case "OMFOREIGN":
      return branch(JSON.stringify(object.foreign), "literal", "foreign");
    case "OMA":
      return headed(object.applicant, "application", (object.arguments ?? []).map(branchOf));
    case "OME":
      return branch("error", "", "", [object.error, ...(object.arguments ?? [])].map(branchOf));
    case "OMBIND": {
      const bound = object.variables.map((variable) => ({ ...branchOf(variable), note: "bound variable" }));
      return headed(object.binder, "binding", [...bound, branchOf(object.object)]);
    }
    case "OMATTR": {
      const attributes = object.attributes.map(([key, value]) => ({
        ...branchOf(key),
        children: [branchOf(value)],
      }));
      return branch("attribution", "", "", [branchOf(object.object), ...attributes]);
    }
  }
}

function digits(number: { decimal: string } | { hexadecimal: string }): string {
  return "decimal" in number ? number.decimal : number.hexadecimal;
}
