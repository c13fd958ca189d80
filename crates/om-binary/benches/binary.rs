//! Nodes a second in the binary encoding, beside the XML reader on the same objects.

use std::time::Duration;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use om_core::{Object, Objects};
use om_testkit::workloads::{matrix, polynomial, small_formulas};

fn workloads() -> [(&'static str, Vec<Object>); 4] {
    [
        ("polynomial-10000", vec![polynomial(10_000)]),
        ("polynomial-100000", vec![polynomial(100_000)]),
        ("matrix-500", vec![matrix(500)]),
        ("formulas-20000", small_formulas(20_000)),
    ]
}

fn binary_of(objects: &[Object]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for object in objects {
        om_binary::Writer::new().write(object, &mut bytes).unwrap();
    }
    bytes
}

/// The last object is handed back, so that freeing a large one is not timed as reading.
fn read_all(objects: Objects<'_>) -> Option<om_core::Parsed> {
    objects.map(Result::unwrap).last()
}

fn encodings(criterion: &mut Criterion) {
    for (name, objects) in workloads() {
        let (bytes, mut xml) = (binary_of(&objects), Vec::new());
        for object in &objects {
            om_xml::Writer::new().compact(true).write(object, &mut xml).unwrap();
        }
        let nodes: usize = objects.iter().map(|object| object.descendants().count()).sum();
        let mut group = criterion.benchmark_group(name);
        group.throughput(Throughput::Elements(nodes as u64));
        let batch = criterion::BatchSize::PerIteration;
        group.bench_function("read-binary", |b| {
            b.iter_batched(|| om_binary::Reader::new().read(&bytes), read_all, batch);
        });
        group.bench_function("read-xml", |b| {
            b.iter_batched(|| om_xml::Reader::new().read(&xml), read_all, batch);
        });
        group.bench_function("write-binary", |b| b.iter(|| binary_of(&objects)));
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_millis(1500));
    targets = encodings
}
criterion_main!(benches);
