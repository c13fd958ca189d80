// Generated from the JSON Schema by `om schema --typescript`.

/** An OpenMath object in the JSON encoding, with or without its wrapper. */
export type OpenMath = OMOBJ | OMElement;

/** An object applied to arguments. */
export interface OMA {
  /** The kind of object, named like its XML element. */
  kind: "OMA";
  /** What is applied. */
  applicant: OMElement;
  /** The arguments, in order. */
  arguments?: OMElement[];
  cdbase?: OMCdbase;
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** An object with attributes. */
export interface OMATTR {
  /** The kind of object, named like its XML element. */
  kind: "OMATTR";
  /** Pairs of a key and a value. */
  attributes: [[OMS, OMValue], ...[OMS, OMValue][]];
  /** The object that has the attributes. */
  object: OMElement;
  cdbase?: OMCdbase;
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** A bound variable with attributes. */
export interface OMAttributedVariable {
  /** The kind of object, named like its XML element. */
  kind: "OMATTR";
  /** Pairs of a key and a value. */
  attributes: [[OMS, OMValue], ...[OMS, OMValue][]];
  /** The variable. */
  object: OMV;
  cdbase?: OMCdbase;
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** A byte array, in one of two forms. */
export type OMB = OMBArray | OMBBase64;

/** A byte array as an array of numbers. */
export interface OMBArray {
  /** The kind of object, named like its XML element. */
  kind: "OMB";
  /** The bytes. */
  bytes: number[];
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** A byte array in base64. */
export interface OMBBase64 {
  /** The kind of object, named like its XML element. */
  kind: "OMB";
  /** The bytes, padded with `=`. */
  base64: string;
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** A binder with bound variables and a body. */
export interface OMBIND {
  /** The kind of object, named like its XML element. */
  kind: "OMBIND";
  /** What binds, such as the symbol `lambda`. */
  binder: OMElement;
  /** The body. */
  object: OMElement;
  /** The bound variables. */
  variables: [OMBoundVariable, ...OMBoundVariable[]];
  cdbase?: OMCdbase;
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** A variable that is bound, perhaps with attributes. */
export type OMBoundVariable = OMV | OMAttributedVariable;

/** The base URI of the dictionaries of this object and those inside it. The default is http://www.openmath.org/cd. */
export type OMCdbase = string;

/** An error. */
export interface OME {
  /** The kind of object, named like its XML element. */
  kind: "OME";
  /** The symbol that says what went wrong. */
  error: OMS;
  /** The arguments, in order. */
  arguments?: OMValue[];
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** Any OpenMath object. */
export type OMElement = OMS | OMV | OMI | OMF | OMSTR | OMB | OMA | OMBIND | OMATTR | OME | OMR;

/** An IEEE double, in one of three forms. */
export type OMF = OMFNumber | OMFDecimal | OMFHexadecimal;

/** A float as a decimal string. */
export interface OMFDecimal {
  /** The kind of object, named like its XML element. */
  kind: "OMF";
  /** The value, such as `1.0e-10`. */
  decimal: string;
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** A float as its bits, which is how infinities and NaNs are written. */
export interface OMFHexadecimal {
  /** The kind of object, named like its XML element. */
  kind: "OMF";
  /** 16 digits for a double, or 8 for a single. */
  hexadecimal: string;
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** A float as a JSON number. */
export interface OMFNumber {
  /** The kind of object, named like its XML element. */
  kind: "OMF";
  /** The value. */
  float: number;
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** Something that is not OpenMath. */
export interface OMFOREIGN {
  /** The kind of object, named like its XML element. */
  kind: "OMFOREIGN";
  /** Any JSON value. A string that is well-formed XML with an element is markup. */
  foreign: unknown;
  cdbase?: OMCdbase;
  /** What the content is written in, such as `text/latex`. */
  encoding?: string;
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** An integer of any size, in one of three forms. */
export type OMI = OMINumber | OMIDecimal | OMIHexadecimal;

/** An integer as a string of decimal digits. */
export interface OMIDecimal {
  /** The kind of object, named like its XML element. */
  kind: "OMI";
  /** The digits, such as `-120`. */
  decimal: string;
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** An integer as a string of hexadecimal digits. */
export interface OMIHexadecimal {
  /** The kind of object, named like its XML element. */
  kind: "OMI";
  /** The digits after an `x`, such as `-x78`. */
  hexadecimal: string;
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** An integer as a JSON number. */
export interface OMINumber {
  /** The kind of object, named like its XML element. */
  kind: "OMI";
  /** The value. Beyond 2^53 - 1, use `decimal`: JavaScript would round it. */
  integer: number;
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** An XML name with no colon. */
export type OMName = string;

/** The wrapper around a whole object. */
export interface OMOBJ {
  /** The kind of object, named like its XML element. */
  kind: "OMOBJ";
  /** The object. */
  object: OMElement;
  cdbase?: OMCdbase;
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
  /** The version of OpenMath. */
  openmath?: "2.0";
}

/** A reference to an object. */
export interface OMR {
  /** The kind of object, named like its XML element. */
  kind: "OMR";
  /** `#id` for an object of this document, or the URI of any other. */
  href: string;
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** A symbol of a content dictionary. */
export interface OMS {
  /** The kind of object, named like its XML element. */
  kind: "OMS";
  /** The name of the content dictionary. */
  cd: OMName;
  /** The name of the symbol in that dictionary. */
  name: OMName;
  cdbase?: OMCdbase;
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** A string. */
export interface OMSTR {
  /** The kind of object, named like its XML element. */
  kind: "OMSTR";
  /** The text. */
  string: string;
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** A variable. */
export interface OMV {
  /** The kind of object, named like its XML element. */
  kind: "OMV";
  /** The name of the variable. */
  name: OMName;
  /** A name, unique in the document, that references can point to. */
  id?: OMName;
}

/** An attribute's value or an error's argument: the two places where foreign objects may stand. */
export type OMValue = OMElement | OMFOREIGN;
