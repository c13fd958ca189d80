/** The fields of the variables, and the value. */

import type { Computed } from "../protocol.js";
import { byId, element, prose } from "./dom.js";
import { mathElement } from "./mathml.js";
import { shortName } from "./names.js";

const fields = () => [...byId("variables").querySelectorAll("input")];

/** Fields that are there already stay, since the user may be typing in one. */
export function showFields(
  names: string[],
  values: Record<string, string>,
  onInput: (name: string, text: string) => void,
): void {
  if (
    fields()
      .map(({ name }) => name)
      .join(" ") !== names.join(" ")
  ) {
    const labelled = (name: string) => {
      const field = Object.assign(element("input", ""), {
        name,
        autocomplete: "off",
        autocapitalize: "off",
        spellcheck: false,
      });
      field.addEventListener("input", () => onInput(name, field.value));
      return element("label", "", element("var", "", shortName(name)), "=", field);
    };
    byId("variables").replaceChildren(...names.map(labelled));
  }
  for (const field of fields()) {
    const text = (Object.hasOwn(values, field.name) && values[field.name]) || "";
    if (field.value !== text) field.value = text;
  }
}

export function showValue({ typeset, decimal, note, diagnostics }: Computed): void {
  const shown = byId("value");
  shown.replaceChildren();
  if (typeset) shown.append(mathElement(typeset));
  if (decimal) shown.append(element("span", "decimal", `≈ ${decimal}`));
  if (note) shown.append(element("span", "note", ...prose(note)));
  for (const field of fields()) {
    const isFaulty = diagnostics.some(
      ({ source, severity }) => severity === "error" && source === `variables.${field.name}`,
    );
    field.setAttribute("aria-invalid", String(isFaulty));
  }
}
