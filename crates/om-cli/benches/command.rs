//! The whole `om` process: streams on one core and on two, the memory of wide Popcorn, overriding
//! rules, and start-up. It needs Linux, with `taskset` and GNU time.
//!
//! ```sh
//! cargo bench -p om-cli --bench command [-- streams|wide|overrides|start]
//! ```

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

const OM: &str = env!("CARGO_BIN_EXE_om");
const ROUNDS: usize = 5;

fn main() {
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    let parts: [(&str, fn()); 4] =
        [("streams", streams), ("wide", wide), ("overrides", overrides), ("start", start)];
    for (name, run) in parts {
        if filter.as_ref().is_none_or(|filter| name.contains(filter)) {
            run();
            println!();
        }
    }
}

fn file(name: &str, content: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, content).expect("a writable folder");
    path
}

fn megabytes(path: &Path) -> f64 {
    path.metadata().expect("the file was written").len() as f64 / 1e6
}

/// The seconds and the peak MiB of `om` on these `cores`, with `input` as a file or through a pipe.
fn measure(cores: &str, arguments: &str, input: &Path, is_piped: bool) -> (f64, f64) {
    let mut command = Command::new("time");
    command.args(["-f", "%M", "taskset", "-c", cores, OM]).args(arguments.split(' '));
    command.stdout(Stdio::null()).stderr(Stdio::piped());
    let start = Instant::now();
    let mut child = if is_piped { command.stdin(Stdio::piped()) } else { command.arg(input) }
        .spawn()
        .expect("GNU time is installed");
    if let Some(mut pipe) = child.stdin.take() {
        std::io::copy(&mut File::open(input).expect("a file"), &mut pipe).expect("om reads it all");
    }
    let report = child.wait_with_output().expect("om ends").stderr;
    let (seconds, report) = (start.elapsed().as_secs_f64(), String::from_utf8_lossy(&report));
    let kibibytes: f64 = report.trim().parse().unwrap_or_else(|_| panic!("om said: {report}"));
    (seconds, kibibytes / 1024.0)
}

/// The least time and the most memory.
fn best(runs: impl Iterator<Item = (f64, f64)>) -> (f64, f64) {
    runs.fold((f64::MAX, 0.0), |best, run| (best.0.min(run.0), best.1.max(run.1)))
}

fn streams() {
    let line = |index: usize| format!("sin($x)^2 + {index} * $y = {} / 4\n", index % 10);
    let formulas = file("formulas.pop", (0..1000).map(line).collect::<String>());
    println!(
        "| input | command | MB | one core, s | two, s | ratio | s a GB on one | MiB on two |"
    );
    println!("|---|---|--:|--:|--:|--:|--:|--:|");
    // Each count of thousands takes some tenths of a second.
    for (format, thousands, command) in [
        ("xml", 200, "convert --to popcorn"),
        ("xml", 60, "convert --to json"),
        ("json", 150, "convert --to xml"),
        ("binary", 300, "convert --to json"),
        ("popcorn", 150, "convert --lines --to xml"),
        ("infix", 80, "convert --lines --from infix --to xml"),
        ("latex", 50, "convert --lines --to xml"),
        ("popcorn", 70, "convert --lines --to latex"),
        ("popcorn", 80, "eval --lines --var x=1 --var y=2"),
    ] {
        let mut convert = Command::new(OM);
        convert.args(["convert", "--lines", "--compact", "--to", format]).arg(&formulas);
        let input = file("stream", convert.output().expect("om runs").stdout.repeat(thousands));
        for (how, is_piped) in [("file", false), ("pipe", true)] {
            let round = |_| ["0", "0,1"].map(|cores| measure(cores, command, &input, is_piped));
            let rounds: Vec<_> = (0..ROUNDS).map(round).collect();
            let [(one, _), (two, memory)] = [0, 1].map(|i| best(rounds.iter().map(|run| run[i])));
            let (size, ratio) = (megabytes(&input), one / two);
            println!(
                "| {format}, {how} | `{command}` | {size:.0} | {one:.2} | {two:.2} | {ratio:.2} | {:.1} | {memory:.0} |",
                one / size * 1e3
            );
        }
    }
}

fn wide() {
    println!("| Popcorn | MB | peak, MiB | times the size | s |\n|---|--:|--:|--:|--:|");
    type Item = fn(usize) -> String;
    let shapes: [(&str, Item, &str, &str); 8] = [
        ("[", |n| (n % 10).to_string(), ",", "]"),
        ("[", |n| (n % 1000).to_string(), ", ", "]"),
        ("", |n| (n % 10).to_string(), "+", ""),
        ("", |n| format!("$x{n}"), " + ", ""),
        ("$f(", |_| "$x".into(), ",", ")"),
        ("[", |n| format!("{}.5", n % 1000), ", ", "]"),
        ("", |n| format!("{n} * $x^{} * $y^{}", n / 317, n % 317), " + ", ""),
        ("", |n| format!("{}*$x", n % 10), "+", ""),
    ];
    for (open, item, separator, close) in shapes {
        let (mut text, mut items) = (open.to_owned() + &item(1), (2..).map(item));
        let look = format!("{text}{separator}{}{separator}…{close}", item(2));
        while text.len() < 10_000_000 {
            text.extend([separator, &items.next().expect("there is no last")]);
        }
        let input = file("wide.pop", text + close);
        let (seconds, memory) = measure("0,1", "convert --to xml", &input, false);
        let (size, ratio) = (megabytes(&input), memory * 1.048_576 / megabytes(&input));
        println!("| `{look}` | {size:.0} | {memory:.0} | {ratio:.1} | {seconds:.2} |");
    }
}

/// One resource, and a property that each of its classes has a rule for.
fn overrides() {
    println!("| classes | 2,000, ms | 20,000, ms |\n|---|--:|--:|");
    type Superclass = fn(usize) -> usize;
    let shapes: [(&str, Superclass); 2] = [("in a chain", |n| n - 1), ("side by side", |_| 0)];
    for (shape, superclass) in shapes {
        let [small, large] = [2_000, 20_000].map(|count| {
            let class =
                |n| format!("Class: C{n}\nSubClassOf: C{}\nConstraint: p = 1\n", superclass(n));
            let prefix = "Prefix: : <http://example.org/>\n".to_owned();
            let rules =
                file("overrides.nwrules", prefix + &(1..count).map(class).collect::<String>());
            let lowest = (1..count).filter(|&n| n + 1 == count || superclass(n + 1) != n);
            let types: String = lowest.map(|n| format!(":it a :C{n} .\n")).collect();
            let data = file("overrides.ttl", format!("@prefix : <http://example.org/> .\n{types}"));
            let command = format!("rules run {}", rules.display());
            best((0..ROUNDS).map(|_| measure("0,1", &command, &data, false))).0 * 1e3
        });
        println!("| {shape} | {small:.0} | {large:.0} |");
    }
}

fn start() {
    let run = |_| {
        let (mut command, start) = (Command::new(OM), Instant::now());
        command.args(["convert", "-e", "1+2", "--to", "xml"]).stdout(Stdio::null());
        assert!(command.status().expect("om runs").success());
        start.elapsed()
    };
    let mut times: Vec<_> = (0..301).map(run).collect();
    times.sort();
    println!("`om convert -e 1+2 --to xml`: {:.1?}, the median of 301 runs", times[150]);
}
