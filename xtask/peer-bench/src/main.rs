//! Measures this toolkit beside the `openmath` crate, in one run.
//!
//! ```sh
//! cargo build --release --package om-cli
//! cargo run --release --manifest-path xtask/peer-bench/Cargo.toml -- target/release/om
//! ```
//!
//! Peak memory comes from GNU time.

use std::hint::black_box;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use om_core::Object;
use om_testkit::workloads;
use openmath::OpenMath;
use openmath::de::OMObject as PeerReader;
use openmath::ser::OMObject as PeerWriter;

const ROUNDS: usize = 11;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["convert", file, ..] => convert_as_the_peer(file),
        [om, parts @ ..] if matches!(parts, [] | ["libraries" | "processes"]) => {
            let large = [
                ("polynomial", workloads::polynomial(100_000)),
                ("matrix", workloads::matrix(700)),
                ("floats", workloads::float_matrix(700)),
                ("rationals", workloads::rational_matrix(500)),
            ];
            println!("| workload | path | ours | peer | ratio |\n|---|---|---|---|---|");
            if parts != ["processes"] {
                large
                    .iter()
                    .for_each(|(name, object)| libraries(name, std::slice::from_ref(object)));
                libraries("small formulas", &workloads::small_formulas(40_000));
            }
            if parts != ["libraries"] {
                large.iter().for_each(|(name, object)| processes(name, object, om));
            }
        }
        _ => eprintln!("usage: peer-bench PATH_TO_OM [libraries|processes]"),
    }
}

fn peer_from_xml(xml: &str) -> OpenMath<'_> {
    PeerReader::<OpenMath>::from_openmath_xml(xml).expect("the peer reads our XML")
}

fn peer_from_json(json: &str) -> OpenMath<'_> {
    serde_json::from_str::<PeerReader<OpenMath>>(json)
        .expect("the peer reads our JSON")
        .into_inner()
}

fn peer_to_xml(object: &OpenMath<'_>) -> Vec<u8> {
    PeerWriter(object).xml(false, true).to_string().into_bytes()
}

fn peer_to_json(object: &OpenMath<'_>) -> Vec<u8> {
    serde_json::to_vec(&PeerWriter(object)).expect("the peer writes JSON")
}

fn our_xml(object: &Object) -> Vec<u8> {
    let mut xml = Vec::new();
    om_xml::Writer::new().compact(true).write(object, &mut xml).expect("XML holds the workload");
    xml
}

fn our_json(object: &Object) -> Vec<u8> {
    let mut json = Vec::new();
    om_json::Writer::new().compact(true).write(object, &mut json).expect("JSON holds the workload");
    json
}

fn convert_as_the_peer(file: &str) {
    let text = std::fs::read_to_string(file).expect("a readable file");
    let output = if file.ends_with("xml") {
        peer_to_json(&peer_from_xml(&text))
    } else {
        peer_to_xml(&peer_from_json(&text))
    };
    std::io::stdout().write_all(&output).expect("a writable output");
}

/// Both sides read the same text and write the same object, compactly, into memory.
fn libraries(workload: &str, objects: &[Object]) {
    let texts = |write: fn(&Object) -> Vec<u8>| -> Vec<String> {
        objects.iter().map(|object| String::from_utf8(write(object)).expect("UTF-8")).collect()
    };
    let (xml, json) = (texts(our_xml), texts(our_json));
    let theirs: Vec<_> = xml.iter().map(|text| peer_from_xml(text)).collect();
    assert!(
        om_json::Reader::new()
            .read(&peer_to_json(&theirs[0]))
            .single()
            .expect("we read the peer")
            .object()
            == &objects[0]
    );

    let row = |path: &str, texts: &[String], ours: &dyn Fn(usize), peer: &dyn Fn(usize)| {
        let mut best = [f64::MAX; 2];
        for _ in 0..ROUNDS {
            for (best, side) in best.iter_mut().zip([ours, peer]) {
                let start = Instant::now();
                (0..texts.len()).for_each(side);
                *best = best.min(start.elapsed().as_secs_f64());
            }
        }
        let [ours, peer] =
            best.map(|seconds| texts.iter().map(String::len).sum::<usize>() as f64 / 1e6 / seconds);
        println!("| {workload} | {path} | {ours:.0} MB/s | {peer:.0} MB/s | {:.1}× |", ours / peer);
    };
    row("read XML", &xml, &|i| drop(black_box(om_xml::from_str(&xml[i]).expect("XML"))), &|i| {
        drop(black_box(peer_from_xml(&xml[i])))
    });
    row("write XML", &xml, &|i| drop(black_box(our_xml(&objects[i]))), &|i| {
        drop(black_box(peer_to_xml(&theirs[i])))
    });
    row(
        "read JSON",
        &json,
        &|i| drop(black_box(om_json::from_str(&json[i]).expect("JSON"))),
        &|i| drop(black_box(peer_from_json(&json[i]))),
    );
    row("write JSON", &json, &|i| drop(black_box(our_json(&objects[i]))), &|i| {
        drop(black_box(peer_to_json(&theirs[i])))
    });
}

fn processes(workload: &str, object: &Object, om: &str) {
    let this = std::env::current_exe().expect("this program has a path");
    for (from, to, bytes) in [("xml", "json", our_xml(object)), ("json", "xml", our_json(object))] {
        let file = this.with_file_name(format!("workload.{from}"));
        std::fs::write(&file, bytes).expect("a writable folder");
        let mut best = [(f64::MAX, 0.0); 2];
        for _ in 0..ROUNDS {
            for (best, program) in best.iter_mut().zip([Path::new(om), &this]) {
                let mut command = Command::new("time");
                command.args(["-f", "%M"]).arg(program).arg("convert").arg(&file).args([
                    "--to",
                    to,
                    "--compact",
                ]);
                let start = Instant::now();
                let output = command.stdout(Stdio::null()).output().expect("GNU time is installed");
                let kibibytes: f64 =
                    String::from_utf8_lossy(&output.stderr).trim().parse().expect("a clean run");
                *best = (best.0.min(start.elapsed().as_secs_f64()), kibibytes / 1024.0);
            }
        }
        let [ours, peer] = best;
        let path = format!("process, {} to {}", from.to_uppercase(), to.to_uppercase());
        println!(
            "| {workload} | {path} | {:.3} s, {:.0} MiB | {:.3} s, {:.0} MiB | {:.1}× in {:.2} of the memory |",
            ours.0,
            ours.1,
            peer.0,
            peer.1,
            peer.0 / ours.0,
            ours.1 / peer.1
        );
    }
}
