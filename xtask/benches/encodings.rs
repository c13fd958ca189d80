//! Reading and writing the same objects as XML, JSON, Popcorn and binary, in nodes a second.

mod formats;

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, Throughput};
use om_testkit::workloads;

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2))
        .configure_from_args();
    let workloads = [
        ("polynomial", vec![workloads::polynomial(100_000)]),
        ("matrix", vec![workloads::matrix(700)]),
        ("small formulas", workloads::small_formulas(10_000)),
        ("one formula", workloads::small_formulas(1)),
    ];
    for (workload, objects) in workloads {
        let mut group = criterion.benchmark_group(workload);
        group.throughput(Throughput::Elements(
            objects.iter().flat_map(|object| object.descendants()).count() as u64,
        ));
        for format in formats::ALL
            .iter()
            .filter(|format| ["xml", "json", "popcorn", "binary"].contains(&format.name))
        {
            let write = |object| format.written(object).expect("the format holds the workload");
            let inputs: Vec<_> = objects.iter().map(write).collect();
            let read = format.read.expect("the format has a reader");
            group.bench_function(format!("read {}", format.name), |bencher| {
                bencher.iter(|| {
                    inputs.iter().for_each(|input| {
                        drop(black_box(read(input).single().expect("it reads back")))
                    })
                });
            });
            group.bench_function(format!("write {}", format.name), |bencher| {
                bencher.iter(|| objects.iter().for_each(|object| drop(black_box(write(object)))));
            });
        }
    }
    criterion.final_summary();
}
