//! Every limit, in every reader that can reach it: at the limit, just past it and far past it.

use crate::{FORMATS, om};

const ROOMY: &str = "--max-depth 100000 --max-digits 100000";

fn written(format: &str, popcorn: &str) -> Vec<u8> {
    let run = om(&format!("convert --from popcorn --to {format} --compact {ROOMY}"), popcorn);
    assert_eq!(run.status, 0, "{format}: {}", run.stderr);
    run.bytes
}

fn assert_limited(format: &str, flag: &str, most: usize, popcorn: impl Fn(usize) -> String) {
    let read = |size| {
        om(
            &format!("convert --from {format} --to popcorn --max-{flag} {most}"),
            written(format, &popcorn(size)),
        )
    };
    assert_eq!(read(most).clean().trim_end(), popcorn(most), "{format}");
    for size in [most + 1, 20 * most] {
        let run = read(size);
        assert!(
            run.status == 1 && run.stderr.contains(&format!("--max-{flag}")),
            "{format} at {size}: {}",
            run.stderr
        );
    }
}

#[test]
fn depth() {
    for format in FORMATS {
        assert_limited(format, "depth", 50, |depth| {
            "sin(".repeat(depth) + "1" + &")".repeat(depth)
        });
    }
}

#[test]
fn digits() {
    for format in FORMATS {
        assert_limited(format, "digits", 100, |digits| "7".repeat(digits));
    }
}

#[test]
fn size() {
    for format in FORMATS {
        let input = written(format, &format!("\"{}\"", "a".repeat(5000)));
        om(&format!("convert --from {format} --to popcorn --max-size {}", input.len()), &input)
            .clean();
        let run = om(&format!("convert --from {format} --to popcorn --max-size 4K"), &input);
        assert!(run.status == 1 && run.stderr.contains("--max-size"), "{format}: {}", run.stderr);
    }
}

#[test]
fn entities() {
    for format in ["xml", "mathml", "rdfxml"] {
        let document = String::from_utf8(written(format, "\"HERE\""))
            .unwrap()
            .replace("HERE", &"&e;".repeat(10));
        let body = document.split_once("?>").map_or(&*document, |(_, body)| body);
        let input = format!("<!DOCTYPE d [<!ENTITY e '0123456789'>]>{body}");
        om(&format!("convert --from {format} --to popcorn --max-entity-size 100"), &input).clean();
        assert!(
            om(&format!("convert --from {format} --to popcorn --max-entity-size 99"), &input)
                .stderr
                .contains("--max-entity-size")
        );
    }
}

#[test]
fn expansion() {
    let doubling = |levels| {
        (1..=levels).fold("[1]:a0".to_owned(), |inner, n| format!("[{inner}, #a{}]:a{n}", n - 1))
    };
    for command in ["convert --expand --to xml", "convert --to latex"] {
        assert_eq!(om(command, doubling(5)).status, 0, "{command}");
        let run = om(&format!("{command} --max-expansion 10000"), doubling(80));
        assert!(
            run.status == 1 && run.stderr.contains("--max-expansion"),
            "{command}: {}",
            run.stderr
        );
    }
}

#[test]
fn steps() {
    assert!(
        om("eval --max-steps 10000", "while true do 1 endwhile").stderr.contains("--max-steps")
    );
}

#[test]
fn runaway_nesting_is_refused_before_it_is_parsed() {
    let texts = [
        ("popcorn", "", "-"),
        ("turtle", "[] <urn:p> ", "("),
        ("xml", "<p>", "<q>"),
        ("mathml", "<math>", "<apply>"),
    ];
    for (format, start, piece) in texts {
        let run = om(
            &format!("convert --from {format} --to xml --max-depth 10"),
            start.to_owned() + &piece.repeat(20_000),
        );
        assert!(run.stderr.starts_with("error[limit-depth]"), "{format}: {}", run.stderr);
    }
    let brackets = "(".repeat(20_000);
    let data = format!(
        "# {brackets}\n<urn:{brackets}> <urn:p> '''it's\\'''{brackets}''', \"{brackets}\" .\n"
    );
    let graph = [data.into_bytes(), written("turtle", "1")].concat();
    assert_eq!(om("convert --from turtle --to popcorn --max-depth 10", graph).clean(), "1\n");
}
