//! A stream on several cores gives what it gives on one.

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::time::Duration;

use crate::{command, folder_with, om, om_in, repository};

const COUNT: usize = 700;

/// A seeded generator, so that every run has the same streams.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    /// One of the `usual` lines, or one time in `rarity` an `odd` one, with numbers for each `N`.
    fn lines(&mut self, usual: &[&str], odd: &[&str], rarity: usize) -> Vec<String> {
        let line = |index| {
            let choice = if index > 3 && self.below(rarity) == 0 { odd } else { usual };
            choice[self.below(choice.len())].replace('N', &self.below(400).to_string())
        };
        (0..COUNT).map(line).collect()
    }

    fn stream(&mut self, usual: &[&str], odd: &[&str], rarity: usize) -> Vec<u8> {
        let ending = ["\n", "\r\n", "\n\n"][self.below(3)];
        self.lines(usual, odd, rarity).join(ending).into()
    }

    /// Changes, drops or adds `count` bytes in the last three quarters.
    fn damage(&mut self, mut bytes: Vec<u8>, count: usize) -> Vec<u8> {
        const MARKS: &[u8] = b"<>{}[]\",\n\x18\x19\xE9 x1";
        for _ in 0..count {
            let at = bytes.len() - 1 - self.below(bytes.len() * 3 / 4);
            let new = (self.below(3) > 0).then(|| MARKS[self.below(MARKS.len())]);
            bytes.splice(at..at + self.below(2), new);
        }
        bytes
    }
}

/// Runs `arguments` with one thread and with three, on a file and on a pipe.
#[track_caller]
fn check(arguments: &str, input: &[u8]) {
    let folder = folder_with(&[("input", input)]);
    let run = |threads: &str, more: &str, stdin: &[u8]| {
        let mut om = command(folder.path(), &format!("{arguments} {more}"));
        let mut child = om.env("RAYON_NUM_THREADS", threads).spawn().unwrap();
        let mut pipe = child.stdin.take().unwrap();
        std::thread::scope(|scope| {
            scope.spawn(move || stdin.chunks(9001).try_for_each(|chunk| pipe.write_all(chunk)));
            child.wait_with_output().unwrap()
        })
    };
    // An excerpt ends where the text of a pipe does so far, and JSON has none.
    for (more, stdin) in [("input", &[][..]), ("--message-format json", input)] {
        let (alone, together) = (run("1", more, stdin), run("3", more, stdin));
        let messages = String::from_utf8_lossy(&alone.stderr);
        assert!(alone.status.code() < Some(2), "{arguments}: {messages}");
        assert!(alone.stdout.len() > COUNT / 4, "{arguments} wrote next to nothing: {messages}");
        assert_eq!(messages, String::from_utf8_lossy(&together.stderr), "{arguments}");
        assert!(alone == together, "{arguments} {more}");
    }
}

const POPCORN: &[&str] =
    &["sin($x)^2 + N * $y", "[N, 1.N, \"é\"]", "lambda[$x -> $x + N]", "N // 7", "my.f($y, N)"];
const ODD_POPCORN: &[&str] = &[
    "-$x^2",
    "1 + * N",
    "/* N */",
    "$f(($x + N):a, #a)",
    "#lost",
    "$x_N + $xN",
    "\"</OMOBJ>}{\\n\"",
    "$x{my.note -> `<OMOBJ><OMI>N</OMI></OMOBJ>`}",
];

#[test]
fn each_encoding_whole_and_damaged() {
    let mut dice = Dice(1);
    for (format, to) in [
        ("xml --compact", "json"),
        ("xml", "popcorn"),
        ("json --compact", "binary"),
        ("json", "xml"),
        ("jsonml", "infix"),
        ("binary", "xml"),
        ("binary --to-binary-dialect gap", "json"),
        ("mathml --compact", "popcorn"),
    ] {
        let lines = dice.stream(POPCORN, ODD_POPCORN, 40);
        let whole = om(&format!("convert --lines --keep-going --to {format}"), lines).bytes;
        check(&format!("convert --keep-going --to {to}"), &whole);
        let damaged = dice.damage(whole, 12);
        check(&format!("convert --keep-going --to {to}"), &damaged);
        check("convert --to popcorn", &damaged);
    }
}

#[test]
fn streams_that_are_cut_in_the_wrong_places() {
    let mut dice = Dice(2);
    let usual =
        ["<OMA>\n<OMV name='f'/>\n<OMI>N</OMI>\n</OMA>", "<?xml version='1.0'?><OMI>N</OMI>"];
    let odd = [
        "<!-- \n<OMI>N</OMI>\n<OMI>N</OMI>\n<OMI>N</OMI> -->",
        "<p>\n<OMOBJ><OMI>N</OMI></OMOBJ>\n<OMOBJ><OMI>N</OMI></OMOBJ></p>",
        "<OMOBJ><OMA>",
        "stray",
    ];
    check("convert --keep-going --to popcorn", &dice.stream(&usual, &odd, 8));
    let usual = [r#"{"kind":"OMOBJ","object":{"kind":"OMI","integer":N}},"#];
    let odd = [
        r#"{"kind":"OMSTR","string":"}{"},"#,
        r#"{"kind":"OMI"},"#,
        r#"{"kind":"OMV","name":"x"}]["#,
    ];
    let array = [b"[", &*dice.stream(&usual, &odd, 30)].concat();
    check("convert --keep-going --to popcorn", &array);
}

#[test]
fn writers_that_remember_earlier_objects() {
    let mut dice = Dice(3);
    for to in [
        "latex",
        "latex --standalone",
        "presentation-mathml",
        "html",
        "turtle",
        "ntriples",
        "perl",
        "sympy",
        "c --standalone",
        "binary --share",
        "xml --expand --strict",
    ] {
        let lines = dice.stream(&POPCORN[..1], ODD_POPCORN, 25);
        check(&format!("convert --lines --keep-going --to {to}"), &lines);
    }
}

#[test]
fn readers_that_remember_earlier_lines() {
    let mut dice = Dice(4);
    let latex = dice.stream(
        &[r"\frac{N}{x} + \k", r"\sin x + N", r"$\k^N$"],
        &[r"\renewcommand{\k}{N}", r"\frac{N", "$a$ and $N$", "# N", "1/2x"],
        60,
    );
    let latex = [br"\newcommand{\k}{1} \k", &b"\n"[..], &latex].concat();
    check("convert --lines --from latex --keep-going --to popcorn", &latex);
    // Each line earns less than it spends, so the limit is reached after some tens of them.
    let costly = format!(
        "\\def\\m{{{}1}}\n{}",
        "1+".repeat(20),
        "\\m\n".repeat(60) + &"x+y+z+1\n".repeat(40)
    );
    check(
        "convert --lines --from latex --keep-going --max-expansion 900 --to popcorn",
        costly.repeat(3).as_bytes(),
    );
    // A prefix makes all later lines POPCORN-LD, where a chain of powers is no error.
    let mut lines = dice.lines(&["$x + N", "N * $y"], &["2^3^N", "arith1.plus(N, 1)"], 20);
    lines[COUNT - 100] = "ex:f(1)".into();
    let arguments = "convert --lines --prefix ex=http://example.org/ --keep-going --to xml";
    check(arguments, lines.join("\n").as_bytes());
    let infix = dice.stream(&["sin(x)^2 + N*y", "N/7"], &["1/2x", "(N", "# N"], 30);
    check("convert --lines --from infix --keep-going --to popcorn", &infix);
}

#[test]
fn evaluation_and_limits() {
    let mut dice = Dice(5);
    let lines = dice.stream(&["N^9 + $x", "N // 7 * $x"], &["N / 0", "$y", "1 +"], 200);
    check("eval --lines --var x=2", &lines);
    check("eval --lines --var x=2 --keep-going", &lines);
    check("eval --lines --partial --keep-going --to html", &lines);
    let mut lines = dice.lines(&["$x + N"], &["[[[[N]]]]"], 100);
    lines[COUNT - 50] += &" + 1".repeat(30);
    let arguments = "convert --lines --keep-going --max-size 100 --max-depth 3 --to json";
    check(&format!("{arguments} --from popcorn"), lines.join("\n").as_bytes());
}

#[test]
fn all_that_has_arrived_is_answered_while_the_input_pauses() {
    let formula = r#"{"kind":"OMV","name":"x"}"#.to_owned() + "\n";
    let mut om = command(&repository(), "convert --to popcorn");
    let mut child = om.env("RAYON_NUM_THREADS", "3").spawn().unwrap();
    let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || BufReader::new(stdout).lines().try_for_each(|it| sender.send(it)));
    for count in [20_000, 1, 3000] {
        stdin.write_all(formula.repeat(count).as_bytes()).unwrap();
        for _ in 0..count {
            assert_eq!(lines.recv_timeout(Duration::from_secs(60)).unwrap().unwrap(), "$x");
        }
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

/// Such a file is first read without keeping its text.
#[test]
fn a_large_file_of_one_object_gives_what_a_pipe_gives() {
    let blank = " ".repeat(600_000);
    let xml = |last: &str, after: &str| {
        format!("\n<OMA>{blank}<OMV name='f'/>\n{blank}{last}</OMA>{after}")
    };
    let json = |last: &str, after: &str| {
        let head = r#"{"kind":"OMA","applicant":{"kind":"OMV","name":"f"},"arguments":["#;
        format!("\n{head}{blank}\n{blank}{last}]}}{after}")
    };
    let one = r#"{"kind":"OMI","integer":1}"#;
    let inputs = [
        (0, xml("<OMI>1</OMI>", "\n").into_bytes()),
        (0, xml("<OMI>1</OMI>", "<OMI>2</OMI>").into()),
        (0, xml("<OMI><!-- -->1</OMI>", "").into()),
        (0, xml("<OMV name='a b'/>", "").into()),
        (1, xml("<OMS cd='no' name='infix'/>", "").into()),
        (1, xml("<OMI>1</OMI>", "stray").into()),
        (1, xml("<OMI>x</OMI>", "").into()),
        (
            0,
            xml("<OMV name='~'/>", "")
                .bytes()
                .map(|it| if it == b'~' { 0xE9 } else { it })
                .collect(),
        ),
        (0, json(one, "\n").into()),
        (0, json(one, one).into()),
        (1, json(one, "]").into()),
        (1, json(r#"{"kind":"OMS","cd":"no","name":"infix"}"#, "").into()),
    ];
    for (index, (status, input)) in inputs.into_iter().enumerate() {
        let folder = folder_with(&[("<stdin>", &input)]);
        let run = |more, stdin| {
            let run = om_in(
                folder.path(),
                &format!("convert --to infix --message-format json {more}"),
                stdin,
            );
            (run.status, run.stdout)
        };
        let from_file = run("'<stdin>'", &[][..]);
        assert_eq!((from_file.0, &from_file), (status, &run("", &input)), "{index}");
    }
}
