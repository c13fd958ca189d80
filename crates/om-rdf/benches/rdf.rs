//! Reads and writes one list of n and of 10n arguments in each syntax.
#![allow(missing_docs)]

use std::time::Duration;

use criterion::{
    BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main,
};
use om_core::symbol;
use om_rdf::{Reader, Syntax, Writer};

fn long_lists(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("rdf");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    group.warm_up_time(Duration::from_millis(100)).measurement_time(Duration::from_millis(500));
    let syntaxes =
        [("turtle", Syntax::Turtle), ("ntriples", Syntax::NTriples), ("rdfxml", Syntax::RdfXml)];
    for (name, syntax) in syntaxes {
        for arguments in [10_000_usize, 100_000] {
            let list = symbol!("list1", "list").apply(0..arguments);
            let (reader, writer) = (Reader::new().syntax(syntax), Writer::new().syntax(syntax));
            let mut text = Vec::new();
            writer.write(&list, &mut text).expect("a list can be written");
            group.throughput(Throughput::Bytes(text.len() as u64));
            group.bench_function(BenchmarkId::new(format!("write-{name}"), arguments), |bencher| {
                bencher.iter(|| writer.write(&list, std::io::sink()));
            });
            group.bench_function(BenchmarkId::new(format!("read-{name}"), arguments), |bencher| {
                bencher.iter(|| reader.read(&text).single().expect("it reads back"));
            });
        }
    }
}

criterion_group!(benches, long_lists);
criterion_main!(benches);
