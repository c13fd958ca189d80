//! LaTeX and Presentation MathML through the command.

use std::fs;

use crate::{folder_with, om, om_in};

#[test]
fn the_format_is_detected() {
    let cases = [
        (r"2\pi r", "2*pi*r"),
        ("$ab$", "a*b"),
        ("x^{n+1} yz", "x^(n + 1)*y*z"),
        (r"\sin 30^\circ", "sin(30*(pi/180))"),
        ("<math><mi>a</mi><mi>b</mi></math>", "a*b"),
        (include_str!("../../../../fixtures/written/page.html"), "pi*r^2\nspeed"),
        (
            include_str!("../../../../fixtures/written/notes.md"),
            "pi*r^2\nIntegral(x, (x, 0, 1))\nsqrt(2)",
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(om("convert --to infix", text).clean().trim_end(), expected);
    }
}

#[test]
fn faulty_popcorn_gets_the_errors_of_popcorn() {
    for text in ["$x + $y +", r#""a\n" +"#, "$a+$b+"] {
        let run = om("convert --to xml", text);
        assert!(run.status == 1 && run.stderr.contains("expected an expression"), "{run:?}");
    }
}

#[test]
fn a_tex_file_that_is_popcorn_is_read_as_that() {
    let value = |text: &str| {
        let run = om_in(folder_with(&[("f.tex", text)]).path(), "eval --lines f.tex", "");
        (run.stdout.replace('\n', " "), run.stderr.contains("something else as LaTeX"))
    };
    assert_eq!(value("1 + 2"), ("3 ".into(), false));
    assert_eq!(value("2^10"), ("1024 ".into(), true));
    assert_eq!(value("0.5\n\\frac14"), ("1//2 1//4 ".into(), false));
}

#[test]
fn check_knows_our_dictionary() {
    let checked = om("check --from latex", r"a \pm 5\% \propto \ldots").clean();
    assert_eq!(checked, "checked 1 object: no problems\n");
}

#[test]
fn neither_the_source_nor_the_macros_are_overwritten() {
    let text = r"\newcommand{\k}{2} \k x \label{a}";
    let folder = folder_with(&[("f.tex", text)]);
    for arguments in ["convert f.tex -o f.tex", "convert --macros f.tex -o f.tex"] {
        assert_eq!(om_in(folder.path(), arguments, r"\k").status, 2, "{arguments}");
        assert_eq!(fs::read_to_string(folder.path().join("f.tex")).unwrap(), text);
    }
}

#[test]
fn outward_brackets_are_an_open_interval_on_their_own() {
    let fenced = "<math><mfenced open=']' close='['><mn>0</mn><mn>1</mn></mfenced></math>";
    for formula in [r"\left] 0, 1 \right[", fenced] {
        assert_eq!(om("convert --to popcorn", formula).clean(), "interval1.interval_oo(0, 1)\n");
    }
}

#[test]
fn a_command_that_a_string_literal_swallowed_is_warned_of() {
    for (formula, command) in
        [("\x0Crac{1}{2}", r"\frac"), ("2\times x", r"\times"), ("\tan(x)", r"\tan")]
    {
        let run = om(&format!("convert --to popcorn -e '{formula}'"), "");
        assert!(run.stderr.contains(&format!("this looks like `{command}`")), "{run:?}");
    }
    om("convert --to popcorn -e 'x +\tangle'", "").clean();
}
