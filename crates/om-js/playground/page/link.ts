/** A question as the fragment of a link, which browsers send to no server. */

import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";

import { HINTED, type Question } from "../protocol.js";

/** Longer input is compressed. */
const READABLE = 500;

export function blank(input: Question["input"]): Question {
  return { input, from: "", fileName: "", at: "", values: {}, hints: [], range: ["", ""] };
}

export function toFragment({ input, from, fileName, at, values, hints, range }: Question): string {
  const fields: [string, string][] = [
    typeof input !== "string"
      ? ["bytes", pack(input)]
      : input.length > READABLE
        ? ["packed", pack(strToU8(input))]
        : ["q", input],
    ...Object.entries({ from, file: fileName, at, start: range[0], end: range[1] }),
    ...Object.entries(values).map(([name, text]): [string, string] => [`$${name}`, text]),
    ...hints.map(({ name, value }): [string, string] => [name, value]),
  ];
  return new URLSearchParams(fields.filter(([name, value]) => value || name === "q")).toString();
}

/** `null` if the fragment holds no input. It throws if the link was cut short. */
export function fromFragment(fragment: string): Question | null {
  const fields = new URLSearchParams(fragment);
  const [bytes, packed] = [fields.get("bytes"), fields.get("packed")];
  const input = bytes ? unpack(bytes) : packed ? strFromU8(unpack(packed)) : fields.get("q");
  if (input === null) return null;
  const get = (name: string) => fields.get(name) ?? "";
  return {
    input,
    from: get("from"),
    fileName: get("file"),
    at: get("at"),
    values: Object.fromEntries(
      [...fields].filter(([name]) => name.startsWith("$")).map(([name, text]) => [name.slice(1), text]),
    ),
    hints: [...fields].filter(([name]) => HINTED.includes(name)).map(([name, value]) => ({ name, value })),
    range: [get("start"), get("end")],
  };
}

function pack(bytes: Uint8Array): string {
  return btoa(strFromU8(deflateSync(bytes), true))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
}

function unpack(text: string): Uint8Array {
  return inflateSync(strToU8(atob(text.replaceAll("-", "+").replaceAll("_", "/")), true));
}
