//! Validating, reading and writing a polynomial at two sizes, beside roxmltree's bare parse.

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use om_mathml::{Profile, Reader, Validator, Writer};
use om_testkit::workloads::polynomial;

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(800))
        .configure_from_args();
    for (form, profile) in [("mathml", Profile::Mathml3), ("strict-mathml", Profile::Strict)] {
        let mut group = criterion.benchmark_group(form);
        group.sampling_mode(SamplingMode::Flat);
        let writer = Writer::new().strict(profile == Profile::Strict);
        for terms in [2_000, 20_000] {
            let (object, mut bytes) = (polynomial(terms), Vec::new());
            writer.write(&object, &mut bytes).expect("MathML holds a polynomial");
            let text = String::from_utf8(bytes).expect("UTF-8");
            group.throughput(Throughput::Bytes(text.len() as u64));
            let mut measure = |name: &str, run: &dyn Fn() -> bool| {
                group.bench_function(BenchmarkId::new(name, terms), |bencher| {
                    bencher.iter(|| assert!(black_box(run())));
                });
            };
            let validate = |profile| Validator::new().profile(profile).validate(&text).is_valid();
            measure("roxmltree", &|| roxmltree::Document::parse(&text).is_ok());
            measure("validate", &|| validate(profile));
            if profile == Profile::Mathml3 {
                measure("validate-mathml1", &|| validate(Profile::Mathml1));
            }
            measure("read", &|| Reader::new().read(&text).single().is_ok());
            measure("write", &|| writer.write(&object, std::io::sink()).is_ok());
        }
    }
    criterion.final_summary();
}
