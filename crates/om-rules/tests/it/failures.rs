use std::fmt::Write;

use crate::{computed, rendered_problems, run};

#[test]
fn each_kind_of_problem_has_its_resource_its_place_and_its_chain() {
    let cases = [
        (
            "Class: A Constraint:\n  a = @b(@next) + 1,\n  b = @price * 2",
            ":x a :A ; :next :y ; :price 1 . :y a :A ; :next :x ; :prize 1 .",
        ),
        ("Class: A Constraint:\n  a = @b", ":x a :A ; :b 1, 'two' ."),
        ("Class: A Constraint:\n  g = @h,\n  h = @g,\n  k = @g + 1", ":x a :A . :y a :A ."),
        ("Class: A Constraint:\n  a = @@[A and a some owl:Thing]", ":x a :A ."),
        ("Class: A Constraint: v = 1\nClass: B Constraint: v = 2", ":x a :A, :B ."),
        ("Class: A Constraint:\n  v = 1,\n  v = 2", ":x a :A ."),
        ("Class: A Constraint:\n  v = 1 + 6 / @n", ":x a :A ; :n 0 . :y a :A ; :n 2 ; :v 5 ."),
        ("Class: A Constraint:\n  v = @n(@@part)", ":x a :A ; :part :y ."),
        ("Class: A Constraint:\n  v = @@[n some xsd:integer]", ":x a :A ; :n '1,5'^^xsd:decimal ."),
        ("Class: A Constraint:\n  rdf:type = @(B)", ":x a :A ."),
    ];
    let reports = cases.map(|(rule_text, data_text)| rendered_problems(&run(rule_text, data_text)));
    insta::assert_snapshot!(reports.join("\n"));
}

#[test]
fn ten_thousand_like_failures_read_as_one_and_spare_the_rest() {
    let mut body = String::from(":good a :A ; :n 1 .");
    (0..10_000).for_each(|index| write!(body, ":r{index} a :A .").unwrap());
    let engine = run("Class: A Constraint:\n  a = @n + 1,\n  b = @a + 1,\n  c = 3", &body);
    assert!(computed(&engine).starts_with(":good :a 2 ; :b 3 ; :c 3 . :r0 :c 3 . :r1 :c 3 ."));
    let problems = engine.problems();
    assert_eq!(
        (problems.len(), problems[0].values().len(), problems[0].dependents()),
        (1, 10_000, 10_000)
    );
    insta::assert_snapshot!(rendered_problems(&engine));
}

#[test]
fn a_long_cycle_is_one_short_problem() {
    let mut body = String::new();
    (0..3_000).for_each(|index| {
        write!(body, ":r{index} a :A ; :next :r{} .", (index + 1) % 3_000).unwrap()
    });
    insta::assert_snapshot!(rendered_problems(&run("Class: A Constraint: v = @v(@next)", &body)));
}

#[test]
fn a_bare_name_is_told_what_it_may_have_meant() {
    let cases = [
        ("price * 2", "`@price`"),
        ("gcd(4, 6)", "`arith1:gcd`"),
        ("set1.size({})", "`set1:size`"),
    ];
    for (formula, expected) in cases {
        let problems = run(&format!("Class: A Constraint: p = {formula}"), ":a a :A .").problems();
        let help = problems[0].diagnostic().help().unwrap_or_default();
        assert!(help.contains(expected), "{formula}: {help}");
    }
}
