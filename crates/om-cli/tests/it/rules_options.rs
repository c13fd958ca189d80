//! The options of `om rules` for real data, and `om check` on rules.

use std::fs;

use crate::{folder_with, om, om_in};

const ORDERS: &str = "fixtures/rules/orders.nwrules fixtures/rules/orders.ttl";
const HEAD: &str = "Prefix: : <urn:x:>\n";

#[test]
fn a_failed_check_exits_1_and_still_writes_the_values_and_the_report() {
    let folder = tempfile::tempdir().unwrap();
    let report = folder.path().join("report.nt");
    let run =
        |more: &str| om(&format!("rules run {ORDERS} {more} --report '{}'", report.display()), "");
    assert!(run("").clean().contains(":gross 342.58"));
    assert!(fs::read_to_string(&report).unwrap().contains("#conforms> \"true\""));
    let failed = run("fixtures/rules/orders-extras.ttl");
    assert!(failed.status == 1 && failed.stdout.contains(":gross 651.74"), "{failed:?}");
    assert!(
        fs::read_to_string(&report)
            .unwrap()
            .contains("#focusNode> <http://example.org/shop#invoice1>")
    );
}

#[test]
fn each_option_has_its_effect() {
    let rules = |body: &str| format!("{HEAD}{body}");
    let files = [
        ("n.nwrules", rules("Class: A Constraint: t = sum(@@n)")),
        ("up.nwrules", rules("Class: A Constraint: up = ceiling(100 * 1.1), r = round(2.5)")),
        ("only.nwrules", rules("Class: A Check: @n > 0")),
        ("top.nwrules", rules("Import: <urn:middle> Class: A Constraint: d = double(@n)")),
        ("middle.ttl", "<urn:middle> <http://www.w3.org/2002/07/owl#imports> <urn:lib?v=1> .".into()),
        ("lib.nwrules", rules("Function: double($x) = 2 * $x")),
        ("slip.nwrules", rules("Class: A Constraint: t = sum(@@n) + $x")),
        ("d.ttl", "@prefix : <urn:x:> . :a a :A ; :n 3 .".into()),
        ("blank.ttl", "@prefix : <urn:x:> . [] a :A ; :n 3 .".into()),
        ("sub.ttl", "<urn:x:a> <urn:x:m> 4 . <urn:x:m> <http://www.w3.org/2000/01/rdf-schema#subPropertyOf> <urn:x:n> .".into()),
        ("d.trig", "@prefix : <urn:x:> . :old { :a :n 10 } :new { :a :n 20 }".into()),
        ("d.jsonld", r#"{"@context": "https://example.org/c", "@id": "urn:x:a", "n": 5}"#.into()),
        ("c.json", r#"{"@context": {"@vocab": "urn:x:"}}"#.into()),
    ];
    let folder = folder_with(&files);
    om_in(folder.path(), "rules convert slip.nwrules -o slip.ttl", "");
    let imports = "--import 'urn:lib?v=1=lib.nwrules' --import urn:middle=middle.ttl";
    let cases = [
        ("rules run up.nwrules d.ttl --arithmetic textbook", 0, ":up 110"),
        ("rules run up.nwrules d.ttl", 0, "warning[numerateweb-differs]"),
        ("rules run up.nwrules d.ttl --numerateweb --strict", 0, ":r 3"),
        ("rules run only.nwrules d.ttl --strict", 0, ""),
        ("rules run n.nwrules blank.ttl", 0, "(`--with-data`)"),
        ("rules run n.nwrules blank.ttl --with-data --strict", 0, ":n 3 ;\n  :t 3 ."),
        ("rules run n.nwrules d.ttl sub.ttl", 0, "(`--infer`)"),
        ("rules run n.nwrules d.ttl sub.ttl --infer --strict", 0, ":t 7"),
        ("rules run n.nwrules d.ttl d.trig", 0, ":t 33"),
        ("rules run n.nwrules d.ttl d.trig --graph :new", 0, ":t 23"),
        ("rules run n.nwrules d.trig --graph newer", 1, "error[unknown-graph]"),
        ("rules run n.nwrules d.ttl d.jsonld", 1, "never fetched"),
        ("rules run n.nwrules d.ttl d.jsonld --context https://example.org/c=c.json", 0, ":t 8"),
        (&format!("rules run top.nwrules d.ttl {imports} --strict"), 0, ":d 6"),
        (&format!("rules run top.nwrules d.ttl {imports} -o lib.nwrules"), 2, "error[passed-over]"),
        ("rules run n.nwrules d.ttl --import urn:middle=middle.ttl", 0, "warning[unused-import]"),
        ("rules run n.nwrules top.nwrules lib.nwrules d.ttl", 0, "warning[missing-import]"),
        ("rules run n.nwrules d.ttl --with-data -o d.ttl", 2, "error[passed-over]"),
        ("rules run n.nwrules d.ttl --report ./d.ttl", 2, "`--report` would replace"),
        ("rules run n.nwrules d.ttl --report new.ttl -o new.ttl", 2, "`--report` would replace"),
        ("rules explain only.nwrules d.ttl --resource a", 0, "a check of a = true"),
        ("rules explain n.nwrules d.ttl --resource a", 2, "`--property`"),
        ("rules convert n.nwrules --to latex -o n.nwrules", 2, "error[passed-over]"),
        ("rules convert n.nwrules --to turtle", 0, "warning[numerateweb-lacks]"),
        ("check n.nwrules", 0, "checked 1 rule: no problems"),
        ("check slip.nwrules d.ttl", 1, "error[unbound-variable]"),
        ("check slip.ttl d.ttl", 1, "checked 1 rule: 1 error"),
        ("check top.nwrules", 1, "no function or constant `double`"),
        (&format!("rules check top.nwrules {imports}"), 0, "checked 2 rules: no problems"),
    ];
    for (arguments, status, expected) in cases {
        let run = om_in(folder.path(), arguments, "");
        let all = run.stdout + &run.stderr;
        assert!(
            run.status == status && all.contains(expected),
            "{arguments}: {}\n{all}",
            run.status
        );
    }
    for (name, text) in &files {
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), *text);
    }
}

#[test]
fn rules_are_typeset_class_by_class_and_names_stay_text() {
    let more = "Class: <urn:x:50%25_$&> SubClassOf: A, B Constraint: side = sqrt(@area) + size(@@p) + ln(@^q($this))";
    let odd = om("rules convert - --to latex", format!("{HEAD}{more}")).clean();
    insta::assert_snapshot!(
        om("rules convert fixtures/rules/orders.nwrules --to latex", "").clean() + &odd
    );
    let whole =
        om("rules convert fixtures/rules/orders.nwrules --to latex --standalone", "").clean();
    assert!(whole.starts_with("\\documentclass") && whole.ends_with("\\end{document}\n"));
}
