/**
 * Decodes raw LZMA with the settings lc=4, lp=0 and pb=0, for the package's own module alone: it
 * trusts its input. No platform has a decoder that is synchronous in both Node and browsers.
 */

const STATES = 12;
/** The states below this one follow a literal. */
const AFTER_MATCH = 7;
const LITERAL_CONTEXT_BITS = 4;
const LITERAL_SIZE = 0x300;
/** Two choices, and then trees of 3, 3 and 8 bits. */
const LENGTH_SIZE = 2 + 8 + 8 + 256;
/** From this slot on, the middle bits of a distance have no model. */
const FIRST_FAR_SLOT = 14;

// Where each model starts in the one array of probabilities.
const IS_MATCH = 0;
const IS_REPEAT = IS_MATCH + STATES;
const IS_NOT_FIRST = IS_REPEAT + STATES;
const IS_NOT_SECOND = IS_NOT_FIRST + STATES;
const IS_NOT_THIRD = IS_NOT_SECOND + STATES;
const IS_LONG = IS_NOT_THIRD + STATES;
const SLOT = IS_LONG + STATES;
const NEAR = SLOT + 4 * 64;
const ALIGNMENT = NEAR + 128;
const MATCH_LENGTH = ALIGNMENT + 16;
const REPEAT_LENGTH = MATCH_LENGTH + LENGTH_SIZE;
const LITERAL = REPEAT_LENGTH + LENGTH_SIZE;

/** Fills `output` from `input`, which has one character for each byte. */
export function decompress(input: string, output: Uint8Array): void {
  const coder = new RangeDecoder(input);
  const distances = [0, 0, 0, 0];
  let state = 0;
  for (let at = 0; at < output.length;) {
    if (!coder.bit(IS_MATCH + state)) {
      const model = LITERAL + LITERAL_SIZE * (at === 0 ? 0 : output[at - 1]! >> (8 - LITERAL_CONTEXT_BITS));
      output[at] =
        state < AFTER_MATCH ? coder.tree(model, 8) : coder.likeByte(model, output[at - distances[0]! - 1]!);
      at++;
      state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
      continue;
    }
    const isRepeat = coder.bit(IS_REPEAT + state);
    const rank = !isRepeat
      ? 3
      : !coder.bit(IS_NOT_FIRST + state)
        ? 0
        : !coder.bit(IS_NOT_SECOND + state)
          ? 1
          : 2 + coder.bit(IS_NOT_THIRD + state);
    const isOneByte = rank === 0 && !coder.bit(IS_LONG + state);
    const length = isOneByte ? 1 : coder.length(isRepeat ? REPEAT_LENGTH : MATCH_LENGTH);
    const distance = isRepeat ? distances[rank]! : coder.distance(length);
    for (let place = rank; place > 0; place--) distances[place] = distances[place - 1]!;
    distances[0] = distance;
    if (state < AFTER_MATCH) state = isOneByte ? 9 : isRepeat ? 8 : 7;
    else state = isRepeat ? 11 : 10;
    for (const end = at + length; at < end; at++) output[at] = output[at - distance - 1]!;
  }
}

class RangeDecoder {
  private readonly probabilities = new Uint16Array(LITERAL + (LITERAL_SIZE << LITERAL_CONTEXT_BITS)).fill(
    1024,
  );
  /** The range and the code. In a typed array, engines never box them. */
  private readonly registers = Uint32Array.of(0xffffffff, 0);
  private readonly input: string;
  private at = 0;

  constructor(input: string) {
    this.input = input;
    while (this.at < 5) this.registers[1] = (this.registers[1]! << 8) | input.charCodeAt(this.at++);
  }

  private refill(): void {
    this.registers[0]! <<= 8;
    this.registers[1] = (this.registers[1]! << 8) | this.input.charCodeAt(this.at++);
  }

  bit(model: number): number {
    const { registers, probabilities } = this;
    if (registers[0]! >>> 24 === 0) this.refill();
    const probability = probabilities[model]!;
    const bound = Math.imul(registers[0]! >>> 11, probability) >>> 0;
    if (registers[1]! < bound) {
      registers[0] = bound;
      probabilities[model] = probability + ((2048 - probability) >> 5);
      return 0;
    }
    registers[0]! -= bound;
    registers[1]! -= bound;
    probabilities[model] = probability - (probability >> 5);
    return 1;
  }

  private evenBit(): number {
    const { registers } = this;
    if (registers[0]! >>> 24 === 0) this.refill();
    registers[0]! >>>= 1;
    if (registers[1]! < registers[0]!) return 0;
    registers[1]! -= registers[0]!;
    return 1;
  }

  /** A number of `count` bits, the highest first. */
  tree(model: number, count: number): number {
    let node = 1;
    for (let left = count; left > 0; left--) node = (node << 1) | this.bit(model + node);
    return node - (1 << count);
  }

  /** The same with the lowest first. */
  private reversedTree(model: number, count: number): number {
    let value = 0;
    for (let place = 0, node = 1; place < count; place++) {
      const bit = this.bit(model + node);
      node = (node << 1) | bit;
      value |= bit << place;
    }
    return value;
  }

  /** A byte whose bits have models of their own for as long as they are those of `expected`. */
  likeByte(model: number, expected: number): number {
    let node = 1;
    for (let place = 7, isAlike = true; place >= 0; place--) {
      const expectedBit = (expected >> place) & 1;
      const bit: number = this.bit(model + node + (isAlike ? (1 + expectedBit) << 8 : 0));
      isAlike &&= bit === expectedBit;
      node = (node << 1) | bit;
    }
    return node & 0xff;
  }

  length(model: number): number {
    if (!this.bit(model)) return 2 + this.tree(model + 2, 3);
    return this.bit(model + 1) ? 18 + this.tree(model + 18, 8) : 10 + this.tree(model + 10, 3);
  }

  /** One less than how far back a match starts. */
  distance(length: number): number {
    const slot = this.tree(SLOT + 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return slot;
    const count = (slot >> 1) - 1;
    const least = (2 | (slot & 1)) << count;
    if (slot < FIRST_FAR_SLOT) return least + this.reversedTree(NEAR + least - slot, count);
    let middle = 0;
    for (let left = count - 4; left > 0; left--) middle = (middle << 1) | this.evenBit();
    return least + (middle << 4) + this.reversedTree(ALIGNMENT, 4);
  }
}
