//! One small formula, and large ones at two sizes.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use om_core::Name;
use om_eval::{Evaluator, Rational};
use om_testkit::workloads::polynomial;

fn evaluation(criterion: &mut Criterion) {
    let variables = [("x", "1"), ("y", "-1"), ("rate", "0.065"), ("price", "125000.50")];
    let evaluator = variables.into_iter().fold(Evaluator::new(), |evaluator, (name, decimal)| {
        evaluator.variable(Name::new(name).unwrap(), Rational::from_decimal(decimal).unwrap())
    });
    let parse = |popcorn: &str| om_popcorn::from_str(popcorn).unwrap();
    let mut cases = vec![("small-formula".to_owned(), 1, parse("3 * $price / 2 * $rate + 100"))];
    for size in [10_000, 100_000] {
        let count = format!("$k := 0; while $k < {size} do $k := $k + 1 endwhile");
        let squares = format!("sum(1..{size}, lambda[$k -> $k^2 * $rate])");
        cases.push((format!("polynomial-{size}"), size, polynomial(size)));
        cases.push((format!("while-{size}"), size, parse(&count)));
        cases.push((format!("sum-{size}"), size, parse(&squares)));
    }
    let mut group = criterion.benchmark_group("eval");
    for (name, size, formula) in cases {
        group.throughput(Throughput::Elements(size as u64));
        group.bench_function(name, |b| b.iter(|| evaluator.evaluate(black_box(&formula)).unwrap()));
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_millis(1500));
    targets = evaluation
}
criterion_main!(benches);
