//! What each fuzz target asserts: reading does not panic, every diagnostic renders, and what was
//! read comes back equal through its own format and through Popcorn.

mod models;
mod notations;
mod rules;
mod tables;

use om_core::{
    Diagnostic, Document, Limit, Limits, Object, Objects, Prefixes, ReadOptions, WriteError,
};
use om_rdf::Syntax;

pub use models::model;
pub use notations::{infix, latex, presentation_mathml, sbml_infix};
pub use rules::rules;
pub use tables::table;

type Written = Result<Vec<Diagnostic>, WriteError>;

/// Limits that keep one run to milliseconds.
fn limits() -> Limits {
    let small = [Limit::Expansion, Limit::EntitySize, Limit::Steps, Limit::Digits];
    small.into_iter().fold(Limits::default(), |limits, limit| limits.with(limit, 10_000))
}

/// Readers take short cuts when they keep no spans, so half the inputs are read each way.
fn options(bytes: &[u8]) -> ReadOptions {
    let mut options = ReadOptions::default();
    (options.limits, options.spans) = (limits(), bytes.len().is_multiple_of(2));
    options
}

fn render(diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics.iter().take(3) {
        assert!(diagnostic.render("input", false).contains(diagnostic.code()));
    }
}

fn through_popcorn(object: &Object) {
    let text = om_popcorn::to_string(object).expect("Popcorn holds every object");
    assert_eq!(om_popcorn::from_str(&text).as_ref(), Ok(object), "{text}");
}

fn round_trip(
    bytes: &[u8],
    read: impl Fn(&[u8], ReadOptions) -> Objects<'_>,
    write: impl Fn(&Document, &mut Vec<u8>) -> Written,
) {
    for item in read(bytes, options(bytes)).take(20) {
        let parsed = match item {
            Ok(parsed) => parsed,
            Err(error) => {
                render(error.diagnostics());
                continue;
            }
        };
        render(&parsed.warnings);
        let mut written = Vec::new();
        // A writer may refuse or warn, but must not change an object silently.
        if write(&parsed.document, &mut written).is_ok_and(|warnings| warnings.is_empty()) {
            let back = read(&written, ReadOptions::default()).single();
            let back = back
                .unwrap_or_else(|error| panic!("{error} in {}", String::from_utf8_lossy(&written)));
            assert_eq!(back.document, parsed.document);
        }
        through_popcorn(parsed.object());
    }
}

/// Detection and reading give the same for a pipe, which the first byte says where to cut.
pub fn any_format(bytes: &[u8]) {
    let Some((&place, bytes)) = bytes.split_first() else { return };
    let (before, after) = bytes.split_at(usize::from(place) % (bytes.len() + 1));
    let reader = om_formats::Reader::new().options(options(bytes));
    let outcome = |input: om_core::Input<'_>| {
        let items = reader.read(input).take(20);
        Vec::from_iter(items.map(|item| {
            item.map(|parsed| (parsed.document, parsed.span, parsed.warnings.len()))
                .map_err(|error| (error.diagnostic().code(), error.position()))
        }))
    };
    let pipe = om_core::Input::from_reader(std::io::Read::chain(before, after));
    assert_eq!(outcome(pipe), outcome(bytes.into()));
}

pub fn xml(bytes: &[u8]) {
    round_trip(
        bytes,
        |bytes, options| om_xml::Reader::new().options(options).read(bytes),
        |document, sink| om_xml::Writer::new().write(document, sink),
    );
}

fn any_json(bytes: &[u8], dialect: om_json::Dialect) {
    round_trip(
        bytes,
        |bytes, options| om_json::Reader::new().dialect(dialect).options(options).read(bytes),
        |document, sink| om_json::Writer::new().dialect(dialect).write(document, sink),
    );
}

pub fn json(bytes: &[u8]) {
    any_json(bytes, om_json::Dialect::Standard);
}

pub fn jsonml(bytes: &[u8]) {
    any_json(bytes, om_json::Dialect::JsonMl);
}

pub fn openmath_js(bytes: &[u8]) {
    any_json(bytes, om_json::Dialect::OpenMathJs);
}

fn any_popcorn(bytes: &[u8], dialect: om_popcorn::Dialect, prefixes: Prefixes) {
    round_trip(
        bytes,
        |bytes, options| {
            om_popcorn::Reader::new()
                .dialect(dialect)
                .prefixes(prefixes.clone())
                .options(options)
                .read(bytes)
        },
        |document, sink| {
            om_popcorn::Writer::new()
                .dialect(dialect)
                .prefixes(prefixes.clone())
                .write(document, sink)
        },
    );
}

/// Popcorn is the shortest way to any object, so this also drives what consumes objects.
pub fn popcorn(bytes: &[u8]) {
    any_popcorn(bytes, om_popcorn::Dialect::Standard, Prefixes::new());
    om_popcorn::Dialect::detect(&String::from_utf8_lossy(bytes));
    let Ok(parsed) = om_popcorn::Reader::new().options(options(bytes)).read(bytes).single() else {
        return;
    };
    let object = parsed.object();
    render(&om_cd::Library::new().check(object));
    render(om_eval::Evaluator::new().limits(limits()).evaluate(object).err().as_slice());
    render(
        om_latex::Writer::new()
            .limits(limits())
            .format(object)
            .err()
            .map(Diagnostic::from)
            .as_slice(),
    );
    if let Ok(expanded) = object.expand_references(&limits()) {
        assert_eq!(expanded.share_subtrees().expand_references(&Limits::default()), Ok(expanded));
    }
}

pub fn popcorn_ld(bytes: &[u8]) {
    let prefixes =
        Prefixes::new().with("", "urn:d#").and_then(|prefixes| prefixes.with("p", "http://p/"));
    any_popcorn(bytes, om_popcorn::Dialect::LinkedData, prefixes.expect("valid prefixes"));
}

pub fn binary(bytes: &[u8]) {
    round_trip(
        bytes,
        |bytes, options| om_binary::Reader::new().options(options).read(bytes),
        |document, sink| om_binary::Writer::new().write(document, sink),
    );
}

pub fn mathml(bytes: &[u8]) {
    let profiles = om_mathml::Profile::ALL;
    let validator = om_mathml::Validator::new().profile(profiles[bytes.len() % profiles.len()]);
    render(validator.limits(limits()).validate(bytes).diagnostics());
    round_trip(
        bytes,
        |bytes, options| om_mathml::Reader::new().options(options).read(bytes),
        |document, sink| {
            om_mathml::Writer::new().strict(bytes.len().is_multiple_of(3)).write(document, sink)
        },
    );
}

fn any_rdf(bytes: &[u8], syntax: Syntax) {
    round_trip(
        bytes,
        |bytes, options| om_rdf::Reader::new().syntax(syntax).options(options).read(bytes),
        |document, sink| om_rdf::Writer::new().syntax(syntax).write(document, sink),
    );
}

pub fn turtle(bytes: &[u8]) {
    any_rdf(bytes, Syntax::Turtle);
}

pub fn ntriples(bytes: &[u8]) {
    any_rdf(bytes, Syntax::NTriples);
}

pub fn rdfxml(bytes: &[u8]) {
    any_rdf(bytes, Syntax::RdfXml);
}

pub fn jsonld(bytes: &[u8]) {
    any_rdf(bytes, Syntax::JsonLd);
}

/// A phrasebook has no writer, so one that loads is used instead.
pub fn phrasebook(bytes: &[u8]) {
    let mut phrasebook = om_latex::Phrasebook::plain();
    if let Err(error) = phrasebook.add_str(&String::from_utf8_lossy(bytes)) {
        return render(error.diagnostics());
    }
    let formula = "[sin(-$x)^2 / 3 - 1.5 * abs(pi) < sum(1..2, lambda[$k -> $k]), arith1.plus(), c.e!(\"s\"){c.k -> %AA==%}]";
    let writer = om_latex::Writer::new().phrasebook(phrasebook).limits(limits());
    let outcome = writer.format(&om_popcorn::from_str(formula).expect("a formula"));
    render(outcome.err().map(Diagnostic::from).as_slice());
}

/// A dictionary has no writer, so one that reads is used instead.
pub fn dictionary(bytes: &[u8]) {
    match om_cd::Reader::new().limits(limits()).read(bytes) {
        Ok(parsed) => {
            let mut library = om_cd::Library::new();
            library.add(parsed.content);
            render(
                &library
                    .check(om_popcorn::from_str("shapes1.aera(arith1.plus)").expect("a formula")),
            );
        }
        Err(error) => render(error.diagnostics()),
    }
}

/// A formula that was put into a document is there when the document is listed again.
pub fn addresses(bytes: &[u8]) {
    let reader = om_formats::Reader::new().options(options(bytes));
    let Ok(listing) = reader.list(bytes) else { return };
    let new = om_popcorn::from_str("$é = sin($x)").expect("valid Popcorn");
    for (index, entry) in listing.entries().iter().enumerate().take(3) {
        match listing.replace(entry.address(), &new) {
            Ok(replaced) => {
                let again = reader.list(&replaced.bytes).expect("the document is whole");
                let formula = again.entries()[index].formula().expect("the formula reads");
                assert_eq!(formula.object().without_attributes().without_ids(), new);
            }
            Err(error) => render(error.diagnostics()),
        }
    }
}
