//! The first byte of a token: five bits that identify it, and three flags.

pub(crate) const INTEGER: u8 = 1;
pub(crate) const BIG_INTEGER: u8 = 2;
pub(crate) const FLOAT: u8 = 3;
pub(crate) const BYTES: u8 = 4;
pub(crate) const VARIABLE: u8 = 5;
pub(crate) const LATIN_1: u8 = 6;
pub(crate) const UTF_16: u8 = 7;
pub(crate) const SYMBOL: u8 = 8;
pub(crate) const CDBASE: u8 = 9;
pub(crate) const FOREIGN: u8 = 12;
pub(crate) const APPLICATION: u8 = 16;
pub(crate) const END_APPLICATION: u8 = 17;
pub(crate) const ATTRIBUTION: u8 = 18;
pub(crate) const END_ATTRIBUTION: u8 = 19;
pub(crate) const PAIRS: u8 = 20;
pub(crate) const END_PAIRS: u8 = 21;
pub(crate) const ERROR: u8 = 22;
pub(crate) const END_ERROR: u8 = 23;
pub(crate) const OBJECT: u8 = 24;
pub(crate) const END_OBJECT: u8 = 25;
pub(crate) const BINDING: u8 = 26;
pub(crate) const END_BINDING: u8 = 27;
pub(crate) const VARIABLES: u8 = 28;
pub(crate) const END_VARIABLES: u8 = 29;
pub(crate) const INTERNAL_REFERENCE: u8 = 30;
pub(crate) const EXTERNAL_REFERENCE: u8 = 31;

pub(crate) const IDENTIFIER: u8 = 31;
/// More packets of this value follow.
pub(crate) const STREAMED: u8 = 32;
/// What this means depends on the dialect.
pub(crate) const SHARED: u8 = 64;
/// Lengths take four bytes, not one.
pub(crate) const LONG: u8 = 128;

pub(crate) const LONG_INTEGER: u8 = INTEGER | LONG;
/// The header that is followed by a version.
pub(crate) const VERSIONED_OBJECT: u8 = OBJECT | SHARED;

/// The bits that a big integer's sign byte has for its base. Base 10 has none.
pub(crate) const BASE_16: u8 = 0x40;
pub(crate) const BASE_256: u8 = 0x80;

/// Whether the grammar has `tag`.
pub(crate) fn exists(tag: u8) -> bool {
    let flags = tag & !IDENTIFIER;
    let allowed = match tag & IDENTIFIER {
        INTEGER | BIG_INTEGER | BYTES | LATIN_1 | UTF_16 | FOREIGN if tag & SHARED == 0 => {
            STREAMED | LONG
        }
        INTEGER | BIG_INTEGER | BYTES | LATIN_1 | UTF_16 | FOREIGN | VARIABLE | SYMBOL => {
            SHARED | LONG
        }
        // The only length of these is their id's.
        FLOAT | APPLICATION | ATTRIBUTION | PAIRS | ERROR | BINDING | VARIABLES => {
            return flags == 0 || flags & !LONG == SHARED;
        }
        CDBASE | INTERNAL_REFERENCE | EXTERNAL_REFERENCE => LONG,
        OBJECT => SHARED,
        END_APPLICATION | END_ATTRIBUTION | END_PAIRS | END_ERROR | END_OBJECT | END_BINDING
        | END_VARIABLES => 0,
        _ => return false,
    };
    flags & !allowed == 0
}

/// Whether `tag` is a back-reference in OpenMath 1.
pub(crate) fn is_back_reference(tag: u8) -> bool {
    matches!(tag ^ SHARED, VARIABLE | LATIN_1 | UTF_16 | SYMBOL)
}

/// What `tag` starts or ends, for messages.
pub(crate) fn describe(tag: u8) -> String {
    let what = match tag & IDENTIFIER {
        _ if !exists(tag) => return format!("the byte 0x{tag:02X}"),
        INTEGER | BIG_INTEGER => "an integer",
        FLOAT => "a float",
        BYTES => "a byte array",
        VARIABLE => "a variable",
        LATIN_1 | UTF_16 => "a string",
        SYMBOL => "a symbol",
        CDBASE => "a cdbase",
        FOREIGN => "a foreign object",
        APPLICATION => "an application",
        END_APPLICATION => "the end of an application",
        ATTRIBUTION => "an attribution",
        END_ATTRIBUTION => "the end of an attribution",
        PAIRS => "a list of attributes",
        END_PAIRS => "the end of a list of attributes",
        ERROR => "an error",
        END_ERROR => "the end of an error",
        OBJECT => "the header of an object",
        END_OBJECT => "the end of the object",
        BINDING => "a binding",
        END_BINDING => "the end of a binding",
        VARIABLES => "a list of bound variables",
        END_VARIABLES => "the end of a list of bound variables",
        _ => "a reference",
    };
    format!("{what} (0x{tag:02X})")
}
