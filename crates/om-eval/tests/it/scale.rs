//! Large collections and numbers, within the default limit on steps.

use om_core::{Limit, Limits, Name};
use om_eval::{Evaluator, Value};
use om_testkit::{for_all, on_small_stack};

use crate::{check, parse};

#[test]
fn primes_are_proved_or_refused() {
    check(
        "list1.map(lambda[$p -> set1.in(2^$p - 1, setname1.P)], [31, 61, 67, 127, 257, 521]) ⟹ [true, true, false, true, false, true]
         [set1.in(2^64 - 59, setname1.P), set1.in(10^24 + 7, setname1.P)] ⟹ [true, true]
         set1.size(set1.intersect(10^7..10^7 + 1000, setname1.P)) ⟹ 61
         set1.size(set1.intersect(0..10000, setname1.P)) ⟹ 1229
         [set1.in(3825123056546413051, setname1.P), set1.in(318665857834031151167461, setname1.P)] ⟹ [false, false]
         [set1.in(1031^2, setname1.P), set1.in((2^61 - 1) * (2^89 - 1), setname1.P)] ⟹ [false, false]
         set1.in(3317044064679887385961981, setname1.P) ⟹ ! cannot-evaluate",
    );
}

#[test]
fn twenty_thousand_members_take_no_quadratic_work() {
    let members: Value = Value::List((0..20_000).map(|k| Value::from(k * 7 % 20_000)).collect());
    let evaluator = Evaluator::new()
        .limits(Limits::default().with(Limit::Steps, 5_000_000))
        .variable(Name::new("all").unwrap(), members);
    let build = |step: &str| format!("$l := []; sum($all, lambda[$k -> $l := {step}; 0]); ");
    let (consed, appended) = (build("list2.cons($k, $l)"), build("list2.append($l, [$k])"));
    let drain = "$n := 0; while $l != [] do $n := $n + list2.first($l); $l := list2.rest($l) endwhile; $n = 199990000";
    let claims = [
        "set1.subset($all, list2.reverse($all))".to_owned(),
        "set1.subset(set1.union($all), set1.union($all, {-1}))".into(),
        "set1.size(set1.intersect($all, list2.reverse($all))) = 20000".into(),
        "set1.setdiff($all, list2.rest($all)) = {0}".into(),
        "fns2.apply_to_list(relation1.neq, $all)".into(),
        "fns2.apply_to_list(relation1.neq, list1.map(lambda[$k -> [$k, 0.5]], $all))".into(),
        "not fns2.apply_to_list(relation1.neq, list2.cons(7, $all))".into(),
        format!("{consed}$l = list2.reverse($all)"),
        format!("{appended}$l = $all"),
        format!("{consed}{drain}"),
        format!("{appended}{drain}"),
        format!("{consed}list2.size($l) = 20000"),
    ];
    on_small_stack(|| {
        for claim in claims {
            assert_eq!(evaluator.evaluate(&parse(&claim)), Ok(true.into()), "{claim}");
        }
    });
}

#[test]
fn lists_that_share_members_behave_like_vectors() {
    for_all(200, proptest::collection::vec(0..6, 0..60), |operations| {
        let (mut program, mut model) = ("$l := []".to_owned(), Vec::new());
        for (k, operation) in operations.into_iter().enumerate() {
            program += &match operation {
                0 | 1 => {
                    model.insert(0, k);
                    format!("; $l := list2.cons({k}, $l)")
                }
                2 | 3 => {
                    model.extend([k, k + 100]);
                    format!("; $l := list2.append($l, [{k}], [], [{}])", k + 100)
                }
                _ if model.is_empty() => continue,
                4 => {
                    model.remove(0);
                    "; $l := list2.rest($l)".into()
                }
                _ => {
                    model.push(model[k % model.len()]);
                    let position = k % (model.len() - 1) + 1;
                    format!("; $l := list2.append($l, [list2.list_selector({position}, $l)])")
                }
            };
        }
        assert_eq!(crate::evaluate(&program).unwrap().to_string(), format!("{model:?}"));
    });
}

#[test]
fn a_shared_part_is_doubted_once() {
    let doubled = (0..100).fold(parse("diff(lambda[$x -> $y])"), |part, _| &part + &part);
    assert_eq!(Evaluator::new().warnings(&doubled).len(), 1);
}
