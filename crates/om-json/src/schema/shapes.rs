//! The shape of the standard encoding, for schemars. The doc comments are the schema's descriptions.
#![expect(dead_code, reason = "these types are described, never built")]

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};

/// An OpenMath object in the JSON encoding, with or without its wrapper.
#[derive(JsonSchema)]
#[serde(untagged)]
pub(super) enum OpenMath {
    Wrapped(Wrapper),
    Bare(Element),
}

/// Any OpenMath object.
#[derive(JsonSchema)]
#[serde(untagged, rename = "OMElement")]
pub(super) enum Element {
    Symbol(Symbol),
    Variable(Variable),
    Integer(Integer),
    Float(Float),
    String(Text),
    Bytes(Bytes),
    Application(Box<Application>),
    Binding(Box<Binding>),
    Attribution(Box<Attribution>),
    Error(Error),
    Reference(Reference),
}

/// An integer of any size, in one of three forms.
#[derive(JsonSchema)]
#[serde(untagged, rename = "OMI")]
pub(super) enum Integer {
    Number(IntegerNumber),
    Decimal(IntegerDecimal),
    Hexadecimal(IntegerHexadecimal),
}

/// An IEEE double, in one of three forms.
#[derive(JsonSchema)]
#[serde(untagged, rename = "OMF")]
pub(super) enum Float {
    Number(FloatNumber),
    Decimal(FloatDecimal),
    Hexadecimal(FloatHexadecimal),
}

/// A byte array, in one of two forms.
#[derive(JsonSchema)]
#[serde(untagged, rename = "OMB")]
pub(super) enum Bytes {
    Array(BytesArray),
    Base64(BytesBase64),
}

/// An attribute's value or an error's argument: the two places where foreign objects may stand.
#[derive(JsonSchema)]
#[serde(untagged, rename = "OMValue")]
enum Value {
    Object(Element),
    Foreign(Foreign),
}

/// A variable that is bound, perhaps with attributes.
#[derive(JsonSchema)]
#[serde(untagged, rename = "OMBoundVariable")]
enum BoundVariable {
    Plain(Variable),
    Attributed(AttributedVariable),
}

/// Defines objects that have a `kind`, an optional `id`, the keys given, and no others.
macro_rules! objects {
    ($($(#[$doc:meta])* $type:ident = $name:literal, $kind:literal { $($fields:tt)* })*) => {$(
        $(#[$doc])*
        #[derive(JsonSchema)]
        #[serde(rename = $name, deny_unknown_fields)]
        pub(super) struct $type {
            /// The kind of object, named like its XML element.
            #[schemars(extend("const" = $kind))]
            kind: String,
            /// A name, unique in the document, that references can point to.
            #[serde(default)]
            id: Optional<Name>,
            $($fields)*
        }
    )*};
}

objects! {
    /// The wrapper around a whole object.
    Wrapper = "OMOBJ", "OMOBJ" {
        /// The version of OpenMath.
        #[schemars(extend("const" = "2.0"))]
        #[serde(default)]
        openmath: Optional<String>,
        #[serde(default)]
        cdbase: Optional<Cdbase>,
        /// The object.
        object: Element,
    }

    /// A symbol of a content dictionary.
    Symbol = "OMS", "OMS" {
        #[serde(default)]
        cdbase: Optional<Cdbase>,
        /// The name of the content dictionary.
        cd: Name,
        /// The name of the symbol in that dictionary.
        name: Name,
    }

    /// A variable.
    Variable = "OMV", "OMV" {
        /// The name of the variable.
        name: Name,
    }

    /// An integer as a JSON number.
    IntegerNumber = "OMINumber", "OMI" {
        /// The value. Beyond 2^53 - 1, use `decimal`: JavaScript would round it.
        integer: Unbounded,
    }

    /// An integer as a string of decimal digits.
    IntegerDecimal = "OMIDecimal", "OMI" {
        /// The digits, such as `-120`.
        #[schemars(pattern("^-?[0-9]+$"))]
        decimal: String,
    }

    /// An integer as a string of hexadecimal digits.
    IntegerHexadecimal = "OMIHexadecimal", "OMI" {
        /// The digits after an `x`, such as `-x78`.
        #[schemars(pattern("^-?x[0-9A-F]+$"))]
        hexadecimal: String,
    }

    /// A float as a JSON number.
    FloatNumber = "OMFNumber", "OMF" {
        /// The value.
        float: serde_json::Number,
    }

    /// A float as a decimal string.
    FloatDecimal = "OMFDecimal", "OMF" {
        /// The value, such as `1.0e-10`.
        #[schemars(pattern(r"^-?([0-9]+(\.[0-9]+)?|\.[0-9]+)([eE]-?[0-9]+)?$"))]
        decimal: String,
    }

    /// A float as its bits, which is how infinities and NaNs are written.
    FloatHexadecimal = "OMFHexadecimal", "OMF" {
        /// 16 digits for a double, or 8 for a single.
        #[schemars(pattern("^([0-9A-F]{8}){1,2}$"))]
        hexadecimal: String,
    }

    /// A string.
    Text = "OMSTR", "OMSTR" {
        /// The text.
        string: String,
    }

    /// A byte array as an array of numbers.
    BytesArray = "OMBArray", "OMB" {
        /// The bytes.
        bytes: Vec<Byte>,
    }

    /// A byte array in base64.
    BytesBase64 = "OMBBase64", "OMB" {
        /// The bytes, padded with `=`.
        #[schemars(pattern("^([A-Za-z0-9+/]{4})*([A-Za-z0-9+/][AQgw]==|[A-Za-z0-9+/]{2}[AEIMQUYcgkosw048]=)?$"))]
        base64: String,
    }

    /// An object applied to arguments.
    Application = "OMA", "OMA" {
        #[serde(default)]
        cdbase: Optional<Cdbase>,
        /// What is applied.
        applicant: Element,
        /// The arguments, in order.
        #[serde(default)]
        arguments: Optional<Vec<Element>>,
    }

    /// A binder with bound variables and a body.
    Binding = "OMBIND", "OMBIND" {
        #[serde(default)]
        cdbase: Optional<Cdbase>,
        /// What binds, such as the symbol `lambda`.
        binder: Element,
        /// The bound variables.
        #[schemars(length(min = 1))]
        variables: Vec<BoundVariable>,
        /// The body.
        object: Element,
    }

    /// An object with attributes.
    Attribution = "OMATTR", "OMATTR" {
        #[serde(default)]
        cdbase: Optional<Cdbase>,
        /// Pairs of a key and a value.
        #[schemars(length(min = 1))]
        attributes: Vec<(Symbol, Value)>,
        /// The object that has the attributes.
        object: Element,
    }

    /// A bound variable with attributes.
    AttributedVariable = "OMAttributedVariable", "OMATTR" {
        #[serde(default)]
        cdbase: Optional<Cdbase>,
        /// Pairs of a key and a value.
        #[schemars(length(min = 1))]
        attributes: Vec<(Symbol, Value)>,
        /// The variable.
        object: Variable,
    }

    /// An error.
    Error = "OME", "OME" {
        /// The symbol that says what went wrong.
        error: Symbol,
        /// The arguments, in order.
        #[serde(default)]
        arguments: Optional<Vec<Value>>,
    }

    /// A reference to an object.
    Reference = "OMR", "OMR" {
        /// `#id` for an object of this document, or the URI of any other.
        href: Uri,
    }

    /// Something that is not OpenMath.
    Foreign = "OMFOREIGN", "OMFOREIGN" {
        #[serde(default)]
        cdbase: Optional<Cdbase>,
        /// What the content is written in, such as `text/latex`.
        #[serde(default)]
        encoding: Optional<String>,
        /// Any JSON value. A string that is well-formed XML with an element is markup.
        foreign: serde_json::Value,
    }
}

/// Defines a scalar by its schema.
macro_rules! scalars {
    ($($type:ident = $name:literal, inline $inline:literal: $schema:tt)*) => {$(
        struct $type;

        impl JsonSchema for $type {
            fn inline_schema() -> bool {
                $inline
            }

            fn schema_name() -> Cow<'static, str> {
                $name.into()
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                json_schema!($schema)
            }
        }
    )*};
}

// The classes list what is excluded, because regex engines disagree on ranges beyond U+FFFF.
const NAME: &str = concat!(
    r"^[^\x00-\x40\x5B-\x5E\x60\x7B-\xBF\xD7\xF7\u0300-\u036F\u037E\u2000-\u200B\u200E-\u206F",
    r"\u2190-\u2BFF\u2FF0-\u3000\uE000-\uF8FF\uFDD0-\uFDEF\uFFFE\uFFFF]",
    r"[^\x00-\x2C\x2F\x3A-\x40\x5B-\x5E\x60\x7B-\xB6\xB8-\xBF\xD7\xF7\u037E\u2000-\u200B\u200E-\u203E",
    r"\u2041-\u206F\u2190-\u2BFF\u2FF0-\u3000\uE000-\uF8FF\uFDD0-\uFDEF\uFFFE\uFFFF]*$",
);

scalars! {
    Name = "OMName", inline false: {"description": "An XML name with no colon.", "type": "string", "pattern": NAME}
    Uri = "Uri", inline true: {"type": "string", "pattern": r"^[^\x00-\x1F\x7F-\x9F]*$"}
    Cdbase = "OMCdbase", inline false: {
        "description": "The base URI of the dictionaries of this object and those inside it. \
                        The default is http://www.openmath.org/cd.",
        "type": "string",
        "pattern": r"^[^\x00-\x1F\x7F-\x9F]*$"
    }
    Unbounded = "Unbounded", inline true: {"type": "integer"}
    Byte = "Byte", inline true: {"type": "integer", "minimum": 0, "maximum": 255}
}

/// A key that may be absent. Unlike an `Option`, it may not be `null`.
struct Optional<T>(Option<T>);

impl<T> Default for Optional<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: JsonSchema> JsonSchema for Optional<T> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        T::schema_name()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        generator.subschema_for::<T>()
    }
}
