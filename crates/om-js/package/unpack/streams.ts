/**
 * Sorts the bytes of a WebAssembly module into streams by their role, since like bytes compress
 * better together. Packing and unpacking take the same walk, so an instruction that is unknown here
 * costs only space.
 */

export const STREAM_COUNT = 12;
const [OTHER, OPCODE, LABEL, FUNCTION, READ_LOCAL, SET_LOCAL, LOAD, STORE, I32, I32_AFTER_LOCAL, WIDE, SIZE] =
  [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];

const CODE_SECTION = 10;
const HEADER_BYTES = 8;

/** Calls `next` for each of the module's bytes in turn. It is told the stream, and returns the byte. */
export function walk(length: number, next: (stream: number) => number): void {
  let at = 0;

  function copyUntil(end: number, stream: number): void {
    for (; at < end; at++) next(stream);
  }

  /** A number in LEB128. */
  function number(stream: number): number {
    let value = 0;
    for (let shift = 0; at < length; shift += 7) {
      const byte = next(stream);
      at++;
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) break;
    }
    return value;
  }

  function memoryArgument(stream: number): void {
    number(OPCODE);
    number(stream);
  }

  /** Returns its opcode. */
  function instruction(previous: number): number {
    const opcode = next(OPCODE);
    at++;
    if (opcode === 0x20) number(READ_LOCAL);
    else if (opcode === 0x21 || opcode === 0x22) number(SET_LOCAL);
    else if (opcode === 0x41) number(previous === 0x20 ? I32_AFTER_LOCAL : I32);
    else if (opcode >= 0x28 && opcode <= 0x3e) memoryArgument(opcode < 0x36 ? LOAD : STORE);
    else if (opcode === 0x10) number(FUNCTION);
    else if (opcode === 0x0c || opcode === 0x0d) number(LABEL);
    else if (opcode === 0x0e) for (let left = number(LABEL); left >= 0 && at < length; left--) number(LABEL);
    else if (opcode === 0x42) number(WIDE);
    else if (opcode === 0x44) copyUntil(Math.min(at + 8, length), WIDE);
    // Blocks have a type, globals an index, and the prefixes a second opcode.
    else if ((opcode >= 0x02 && opcode <= 0x04) || opcode === 0x23 || opcode === 0x24 || opcode === 0xfc)
      number(OPCODE);
    else if (opcode === 0xfd) {
      const vectorOpcode = number(OPCODE);
      if (vectorOpcode <= 0x0b) memoryArgument(vectorOpcode < 0x0b ? LOAD : STORE);
    }
    return opcode;
  }

  function body(): void {
    const end = Math.min(number(SIZE) + at, length);
    for (let locals = 2 * number(SIZE); locals > 0 && at < end; locals--) number(SIZE);
    for (let opcode = 0; at < end;) opcode = instruction(opcode);
  }

  copyUntil(HEADER_BYTES, OTHER);
  while (at < length) {
    const section = number(OTHER);
    const end = Math.min(number(OTHER) + at, length);
    if (section === CODE_SECTION) for (let left = number(OTHER); left > 0 && at < end; left--) body();
    copyUntil(end, OTHER);
  }
}
