/** The field of the input, with underlines behind its text. */

import { byId, element } from "./dom.js";

export interface Mark {
  start: number;
  end: number;
  kind: "chosen" | "warning" | "error";
}

const PROMPT = "Type a formula, or drop a file in any format";
/** Longer text is set smaller. */
const LONG = 200;

export const field = byId<HTMLTextAreaElement>("input");
const backdrop = byId("marks");

field.addEventListener("scroll", () => (backdrop.scrollTop = field.scrollTop));

export function showInput(input: string | Uint8Array, fileName: string): void {
  const isText = typeof input === "string";
  field.value = isText ? input : "";
  field.placeholder = isText ? PROMPT : `${fileName || "A file"}: ${input.length} bytes that are not text`;
  field.scrollTop = 0;
  byId("editor").classList.toggle("long", field.value.length > LONG);
  showMarks([]);
}

export function noteTyping(): void {
  field.placeholder = PROMPT;
  if (field.value === "") byId("editor").classList.remove("long");
  showMarks([]);
}

export function showMarks(marks: Mark[]): void {
  // The space gives a mark at the very end something to underline.
  const text = `${field.value} `;
  const visible = marks.map((mark) => ({ ...mark, ...widened(mark, text) }));
  const cuts = [...new Set([0, ...visible.flatMap(({ start, end }) => [start, end]), text.length])].sort(
    (a, b) => a - b,
  );
  const parts = cuts.slice(1).map((end, index) => {
    const start = cuts[index] ?? 0;
    const kinds = visible.filter((mark) => mark.start <= start && end <= mark.end).map(({ kind }) => kind);
    const kind = (["error", "warning", "chosen"] as const).find((it) => kinds.includes(it));
    return kind ? element("mark", kind, text.slice(start, end)) : text.slice(start, end);
  });
  backdrop.replaceChildren(...(marks.length > 0 && field.value ? parts : []));
  backdrop.scrollTop = field.scrollTop;
}

/** An empty place, such as where something is missing, is shown on the nearest character. */
function widened({ start, end }: Mark, text: string): Pick<Mark, "start" | "end"> {
  if (text.slice(start, end).trim()) return { start, end };
  if (text.charAt(start).trim()) return { start, end: start + 1 };
  const last = Math.max(0, text.slice(0, start).trimEnd().length - 1);
  return { start: last, end: last + 1 };
}

/** Scrolls the field so that `offset` is near its top. The marks must be showing. */
export function reveal(offset: number): void {
  for (const part of backdrop.childNodes) {
    offset -= part.textContent?.length ?? 0;
    if (offset < 0 && part instanceof HTMLElement) {
      field.scrollTop = part.offsetTop - field.clientHeight / 5;
      return;
    }
  }
}

export function select(start: number, end: number): void {
  field.focus();
  field.setSelectionRange(start, end);
  reveal(start);
}
