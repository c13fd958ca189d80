//! Rule files, which are also checked and run.

use std::sync::LazyLock;

use om_rules::{Data, Format, Reader, RuleSet, Runner, Syntax, Writer};

use crate::{limits, render};

static ORDERS: LazyLock<Data> = LazyLock::new(|| {
    let mut data = Data::new();
    let orders = include_str!("../../../fixtures/rules/orders.ttl");
    Reader::new().read_data(orders, &mut data).expect("valid Turtle");
    data
});

pub fn rules(bytes: &[u8]) {
    let rules = match Reader::new().limits(limits()).read(bytes) {
        Ok(parsed) => parsed.rules,
        Err(error) => return render(error.diagnostics()),
    };
    if let Some((text, back)) = through(&rules, Format::NwRules) {
        assert_eq!(om_rules::to_string(&back).expect("it was written before"), text);
    }
    through(&rules, Format::Rdf(Syntax::Turtle));

    let runner = || Runner::new().limits(limits()).infer(bytes.len().is_multiple_of(2));
    let findings = runner().check(&rules, ORDERS.clone());
    render(&Vec::from_iter(findings.iter().map(|finding| finding.diagnostic().clone())));
    let engine = runner().run(&rules, ORDERS.clone());
    render(&Vec::from_iter(engine.problems().iter().map(|problem| problem.diagnostic().clone())));
    render(&Vec::from_iter(engine.warnings().iter().map(|finding| finding.diagnostic().clone())));
    let mut results = Vec::new();
    engine.write(Syntax::Turtle, &mut results).expect("results can be written");
    engine.write_report(Syntax::Turtle, &mut results).expect("a report can be written");
    let back = Reader::new().read_data(results.as_slice(), &mut Data::new());
    back.unwrap_or_else(|error| panic!("{error} in {}", String::from_utf8_lossy(&results)));
}

/// The text and what it reads as, unless the writer refuses.
fn through(rules: &RuleSet, format: Format) -> Option<(String, RuleSet)> {
    let text = Writer::new().format(format).to_string(rules).ok()?;
    let back = Reader::new().format(format).read(text.as_str());
    let back = back.unwrap_or_else(|error| panic!("{error} in {text}"));
    Some((text, back.rules))
}
