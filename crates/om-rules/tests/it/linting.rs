//! What is found with no value computed, and the warnings of a run.

use om_rules::{Data, Runner};

use crate::{BICYCLE_RULES, data, rendered, rules, run};

const KITS: &str = ":k a :Kit ; :part :p ; :status :Approved . :p a :Part ; :mass 1 .";

#[test]
fn a_name_that_occurs_nowhere_else_is_warned_of() {
    let engine = run(
        "Class: Kit Constraint:
  a = sum(@@prat, $p -> 1) + size(@@prat),
  b = @@[Prat],
  c = @@[Part and weight some xsd:integer],
  d = @status = @(Aproved)
Class: Patr Constraint: e = 1",
        KITS,
    );
    assert!(engine.problems().is_empty());
    insta::assert_snapshot!(rendered(engine.warnings()));
}

#[test]
fn a_name_that_is_declared_computed_or_only_a_result_is_not() {
    let engine = run(
        "Class: Kit Constraint: a = @@rebate, b = @@a, c = @(Rejected), d = @@[Spare or Tool], e = @@part[xsd:string], f = @absent
         Class: Spare SubClassOf: Part Class: Tool Constraint: g = 1 Class: Kits Constraint: g = 1",
        &format!("{KITS} :rebate a <http://www.w3.org/1999/02/22-rdf-syntax-ns#Property> ."),
    );
    assert_eq!(rendered(engine.warnings()), "");
}

#[test]
fn a_check_finds_faults_on_branches_that_are_not_taken() {
    let rules = rules(
        "Function:
  gross($net) = $net * $rate
Class: Kit Constraint:
  a = if false then sqr(2) + gross(1, 2) + substr('a') + abs(1, 2) else $x endif,
  g = @h + 1,
  h = @g($this),
  u = if @flag then @v else 0 endif,
  v = @u,
  w = 1,
  w = 2,
  n = size(@@part) + size(@@prat)",
    );
    insta::assert_snapshot!(rendered(Runner::new().check(&rules, Data::new())));
}

#[test]
fn a_check_passes_what_runs() {
    let sound = rules(
        "Class: Kit Default: net = @gross - 1, gross = @net + 1
         Constraint: mass = sum(@@part, $p -> @mass($p)), widthA = @sizeA + @sizeB + @line1 + @line2,
           o = coalesce(@rebate, 0), s = ($t := 0; quant1:forall[$k -> true]; piece1:piecewise(piece1:otherwise($t{:note -> 1})))
         Class: Special SubClassOf: Kit Constraint: mass = 2",
    );
    for rules in [sound, om_rules::from_str(BICYCLE_RULES).unwrap()] {
        assert_eq!(rendered(Runner::new().check(&rules, Data::new())), "");
    }
    let findings =
        Runner::new().check(&rules("Class: Kit Constraint: a = @weight(@part)"), data(KITS));
    assert_eq!(
        findings[0].diagnostic().message(),
        "`weight` occurs nowhere in the data, and no rule defines it"
    );
}

#[test]
fn a_slip_in_the_data_is_warned_of_unless_it_is_declared() {
    let rules = "Class: Product Constraint: n = size(@@line)";
    let data = ":a a :Product ; :line 1 ; :link2 2 . :b a :Product ; :lines 1 . :c a :Prodcut .";
    insta::assert_snapshot!(rendered(run(rules, data).warnings()));
    let declared = format!("{data} :lines a :Term . :Prodcut a :Term .");
    assert_eq!(rendered(run(rules, &declared).warnings()), "");
}
