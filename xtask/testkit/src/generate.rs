//! Arbitrary objects, with the names, strings, floats, ids and cdbases that trip encodings up.

use std::collections::HashSet;

use om_core::{
    Attribute, Attribution, Binding, BoundVariable, ErrorObject, Foreign, ForeignContent, Integer,
    JsonValue, Kind, Markup, Name, Object, Symbol, SymbolFacts, Uri, Value, symbol,
};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;

/// What the generated objects may hold. Turn off what a format is documented not to hold.
#[derive(Clone, Copy, Debug)]
pub struct Profile {
    /// Ids, each used once.
    pub ids: bool,
    /// References, local (they may dangle or form a cycle) and external.
    pub references: bool,
    /// Foreign text and markup.
    pub foreign: bool,
    /// Foreign JSON values.
    pub foreign_json: bool,
    /// Foreign text that would parse as markup.
    pub text_like_markup: bool,
    /// Characters in strings that XML cannot hold.
    pub control_characters: bool,
    /// Bindings with no variable.
    pub empty_bindings: bool,
    /// Bound variables under more than one attribution.
    pub nested_variable_attributions: bool,
}

impl Profile {
    /// Everything that the model allows.
    pub const ALL: Self = Self {
        ids: true,
        references: true,
        foreign: true,
        foreign_json: true,
        text_like_markup: true,
        control_characters: true,
        empty_bindings: true,
        nested_variable_attributions: true,
    };
    /// What the XML encoding holds.
    pub const XML: Self =
        Self { foreign_json: false, control_characters: false, empty_bindings: false, ..Self::ALL };
    /// What the JSON encoding holds.
    pub const JSON: Self = Self {
        text_like_markup: false,
        empty_bindings: false,
        nested_variable_attributions: false,
        ..Self::ALL
    };
}

const NAMES: &[&str] = &[
    "x",
    "y",
    "f",
    "x1",
    "x_max",
    "_",
    "a-b",
    "a.b",
    "a-",
    "v.",
    "α",
    "é",
    "e\u{301}",
    "変数",
    "or",
    "not",
    "if",
    "end",
    "e",
    "pi",
    "sin",
    "E3",
    "a_name_too_long_to_be_inline",
];
const IDS: &[&str] = &["a", "b", "t1", "s1", "or", "n-1", "p.q", "ß", "i1", "i2", "i3", "i4"];
const CDBASES: &[&str] = &[
    "http://example.org/cd",
    "http://example.org/cd/",
    "https://example.org/a?b=1&c='2'",
    "urn:x-cd:%C3%A9",
    "../relative",
];
const HREFS: &[&str] = &[
    "http://example.org/doc#a",
    "scscp://host:26133/q?a=1&b",
    "other.om",
    "#1st",
    "doc#",
    "urn:x:%22",
];
const STRING_PIECES: &[&str] = &[
    "a", "word", " ", "  ", "\n", "\r", "\r\n", "\t", "\"", "'", "\\", "\\n", "`", "<", ">", "&",
    "&amp;", "]]>", "%", "$", "#", "{", "}", "/*", "é", "\u{A0}", "“", "\u{85}", "\u{2028}",
    "\u{FEFF}", "𝕏", "\u{7F}",
];
const CONTROL_PIECES: &[&str] = &["\0", "\u{1}", "\u{8}", "\u{1B}", "\u{FFFF}"];
const MARKUP: &[&str] = &[
    "<b/>",
    "a <b>bold</b> `claim` &amp; \"more\"\n",
    "<math xmlns='http://www.w3.org/1998/Math/MathML'><mi a='&lt;&#10;'>x</mi><!-- note --></math>",
    "<p:a xmlns:p='urn:p' p:k='v' xml:lang='en'><c>&#13;</c><?pi data?></p:a><d xmlns='urn:d'/>",
];
const JSON: &[&str] = &[
    "null",
    "1.50",
    r#"[1, "a b", {"k": true}]"#,
    r#"{"z": "`\"", "a": 12345678901234567890123}"#,
];

/// Arbitrary objects within `profile`.
pub fn objects(profile: Profile) -> impl Strategy<Value = Object> {
    let tree = with_id(leaves(profile), profile)
        .prop_recursive(4, 32, 4, move |inner| with_id(compounds(inner, profile), profile));
    tree.prop_map(|object| unique_ids(&object, &mut HashSet::new()))
}

fn names(from: &'static [&'static str]) -> impl Strategy<Value = Name> + Clone {
    select(from).prop_map(|name| Name::new(name).expect("a valid name"))
}

fn ids(profile: Profile) -> impl Strategy<Value = Option<Name>> + Clone {
    weighted(0.08, names(IDS)).prop_map(move |id| id.filter(|_| profile.ids))
}

fn with_id(
    objects: impl Strategy<Value = Object> + 'static,
    profile: Profile,
) -> BoxedStrategy<Object> {
    (objects, ids(profile)).prop_map(|(object, id)| object.with_id(id)).boxed()
}

fn symbols() -> BoxedStrategy<Symbol> {
    let official =
        (0..SymbolFacts::all().len()).prop_map(|index| SymbolFacts::all()[index].symbol());
    let invented = (names(NAMES), names(NAMES))
        .prop_map(|(cd, name)| Symbol::new(&cd, &name).expect("valid names"));
    (
        prop_oneof![2 => official, 1 => invented, 1 => notated_symbols()],
        weighted(0.1, select(CDBASES)),
    )
        .prop_map(|(symbol, cdbase)| match cdbase {
            Some(cdbase) => symbol.with_cdbase(&Uri::new(cdbase).expect("a valid URI")),
            None => symbol,
        })
        .boxed()
}

/// The symbols that some notation writes as an operator or in a form of its own.
fn notated_symbols() -> impl Strategy<Value = Symbol> {
    const DICTIONARIES: &[(&str, &str)] = &[
        ("arith1", "plus minus times divide power unary_minus"),
        ("logic1", "and or not implies equivalent"),
        ("relation1", "eq lt gt leq geq neq"),
        ("prog1", "block assign assignment if while"),
        ("rdf", "value valueset resource resourceset"),
        ("interval1", "interval interval_oo"),
        ("complex1", "complex_cartesian"),
        ("nums1", "rational"),
        ("list1", "list"),
        ("set1", "set intersect"),
    ];
    let all = DICTIONARIES
        .iter()
        .flat_map(|(cd, names)| names.split(' ').map(|name| Symbol::new(cd, name)));
    select(all.collect::<Result<Vec<_>, _>>().expect("valid names"))
}

fn strings(profile: Profile) -> impl Strategy<Value = String> {
    let control = if profile.control_characters { CONTROL_PIECES } else { &[] };
    vec(select([STRING_PIECES, control].concat()), 0..5).prop_map(|pieces| pieces.concat())
}

fn leaves(profile: Profile) -> impl Strategy<Value = Object> {
    let edges = [
        0,
        127,
        128,
        -129,
        1 << 31,
        (1 << 53) - 1,
        1 << 53,
        -(1 << 53),
        1 << 63,
        -(1 << 63),
        1_i128 << 64,
    ];
    let long = (any::<bool>(), vec(any::<u8>(), 8..140)).prop_map(|(negative, bytes)| {
        let magnitude = Integer::from_be_bytes(&bytes);
        Object::from(if negative { -magnitude } else { magnitude })
    });
    let floats = [
        0.0,
        -0.0,
        4.0,
        -1.5,
        0.1,
        3e25,
        1e-10,
        5e-324,
        f64::MAX,
        f64::INFINITY,
        f64::NEG_INFINITY,
        f64::NAN,
    ];
    let nans = any::<u64>().prop_map(|bits| f64::from_bits(bits | 0x7FF0 << 48));
    let hrefs = prop_oneof![
        names(IDS).prop_map(|id| format!("#{id}")),
        select(HREFS).prop_map(String::from)
    ];
    prop_oneof![
        4 => (-20..20).prop_map(|small: i32| Object::from(small)),
        1 => select(edges.to_vec()).prop_map(Object::from),
        1 => long,
        2 => prop_oneof![3 => select(floats.to_vec()), 2 => any::<u64>().prop_map(f64::from_bits), 1 => nans]
            .prop_map(Object::from),
        2 => strings(profile).prop_map(Object::string),
        1 => vec(any::<u8>(), 0..6).prop_map(Object::bytes),
        4 => names(NAMES).prop_map(Object::from),
        3 => symbols().prop_map(Object::from),
        1 => hrefs.prop_map(move |href| match profile.references {
            true => Object::reference(&href).expect("a valid URI"),
            false => Object::string(href),
        }),
    ]
}

fn values(inner: BoxedStrategy<Object>, profile: Profile) -> BoxedStrategy<Value> {
    let objects = inner.prop_map(Value::Object);
    if !profile.foreign {
        return objects.boxed();
    }
    let text = strings(profile).prop_filter("not markup", |text| Markup::parse(text).is_err());
    let content = prop_oneof![
        2 => text.prop_map(ForeignContent::Text),
        2 => select(MARKUP).prop_map(|xml| ForeignContent::Markup(Markup::parse(xml).expect("markup"))),
        1 => select(JSON).prop_map(move |json| match profile.foreign_json {
            true => ForeignContent::Json(JsonValue::parse(json).expect("JSON")),
            false => ForeignContent::Text(json.into()),
        }),
        1 => Just(ForeignContent::Text(if profile.text_like_markup { "<b>x</b>" } else { "<b>x" }.into())),
    ];
    let encoding = weighted(
        0.5,
        select(&["text/latex", "MathML-Presentation", "xhtml 1.0", "a<`\"b", " x "][..]),
    );
    let foreign = (content, encoding, ids(profile)).prop_map(|(content, encoding, id)| {
        Foreign::new(content).with_encoding(encoding).with_id(id).into()
    });
    prop_oneof![2 => objects, 1 => foreign].boxed()
}

fn compounds(inner: BoxedStrategy<Object>, profile: Profile) -> impl Strategy<Value = Object> {
    let keys = with_id(symbols().prop_map(Object::from), profile);
    let attribute = (keys.clone(), values(inner.clone(), profile))
        .prop_map(|(key, value)| Attribute::try_new(key, value).expect("a symbol"));
    let attributes = vec(attribute, 1..3).boxed();
    let attributed = |object, attributes| {
        Object::from(Attribution::new(object, attributes).expect("attributes"))
    };

    let most_layers = if profile.nested_variable_attributions { 2 } else { 1 };
    let layers = weighted(0.2, vec((attributes.clone(), ids(profile)), 1..=most_layers));
    let variable = (with_id(names(NAMES).prop_map(Object::from), profile), layers).prop_map(
        move |(plain, layers)| {
            let layers = layers.into_iter().flatten();
            let object = layers
                .fold(plain, |object, (attributes, id)| attributed(object, attributes).with_id(id));
            BoundVariable::try_from(object).expect("a variable")
        },
    );
    let variables = vec(variable, usize::from(!profile.empty_bindings)..3);
    let binder = prop_oneof![Just(symbol!("fns1", "lambda").into()), keys.clone(), inner.clone()];

    prop_oneof![
        5 => (notated_symbols(), vec(inner.clone(), 1..4)).prop_map(|(head, arguments)| head.apply(arguments)),
        3 => (prop_oneof![keys.clone(), inner.clone()], vec(inner.clone(), 0..4))
            .prop_map(|(head, arguments)| head.apply(arguments)),
        2 => (binder, variables, inner.clone())
            .prop_map(|(binder, variables, body)| Binding::new(binder, variables, body).into()),
        1 => (inner.clone(), attributes).prop_map(move |(object, attributes)| attributed(object, attributes)),
        1 => (keys, vec(values(inner, profile), 0..3))
            .prop_map(|(symbol, arguments)| ErrorObject::try_new(symbol, arguments).expect("a symbol").into()),
    ]
}

/// Keeps only the first use of each id.
fn unique_ids(object: &Object, seen: &mut HashSet<Name>) -> Object {
    let id = object.id().cloned().filter(|id| seen.insert(id.clone()));
    let value = |value: &Value, seen: &mut HashSet<Name>| match value {
        Value::Object(object) => Value::Object(unique_ids(object, seen)),
        Value::Foreign(foreign) => foreign
            .clone()
            .with_id(foreign.id().cloned().filter(|id| seen.insert(id.clone())))
            .into(),
    };
    let rebuilt = match object.kind() {
        Kind::Application(call) => unique_ids(call.head(), seen)
            .apply(call.arguments().iter().map(|part| unique_ids(part, seen))),
        Kind::Binding(binding) => {
            let (binder, body) =
                (unique_ids(binding.binder(), seen), unique_ids(binding.body(), seen));
            let variables = binding.variables().iter().map(|variable| {
                BoundVariable::try_from(unique_ids(variable.as_object(), seen)).expect("a variable")
            });
            Binding::new(binder, variables, body).into()
        }
        Kind::Attribution(attribution) => {
            let inner = unique_ids(attribution.object(), seen);
            let attributes = attribution.attributes().iter().map(|pair| {
                Attribute::try_new(unique_ids(pair.key_object(), seen), value(pair.value(), seen))
                    .expect("a symbol")
            });
            Attribution::new(inner, attributes).expect("attributes").into()
        }
        Kind::Error(error) => {
            let symbol = unique_ids(error.symbol_object(), seen);
            let arguments = error.arguments().iter().map(|argument| value(argument, seen));
            ErrorObject::try_new(symbol, arguments).expect("a symbol").into()
        }
        _ => object.clone(),
    };
    rebuilt.with_id(id)
}
