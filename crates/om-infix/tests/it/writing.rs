use om_core::Diagnostic;
use om_infix::{Dialect, Writer, to_string};
use om_testkit::render;

use crate::{popcorn, rows};

#[test]
fn brackets_stand_only_where_they_matter() {
    let table = "
        ($a + $b) + $c                ⟹ a + b + c
        $a + ($b + $c)                ⟹ a + (b + c)
        $a - ($b - $c) * $d           ⟹ a - (b - c)*d
        $a / ($b * $c)                ⟹ a/(b*c)
        (-2)^$x                       ⟹ (-2)^x
        -($x^2)                       ⟹ -x^2
        -($a / $b) + $c / -($a * $b)  ⟹ -a/b + c/-(a*b)
        ($a^$b)^($c^(-$d))            ⟹ (a^b)^c^-d
        $x^(1//2)                     ⟹ x^(1/2)
        (not $a) = $b                 ⟹ (not a) = b
        ($a < $b) = $c                ⟹ (a < b) = c
        $a < $b and $b <= $c          ⟹ a < b <= c
        ($a < 1)^($b < 1)             ⟹ pow(a < 1, b < 1)
        (1|-2) * (0|1)                ⟹ (1 - 2*i)*i
        2 * [$a]                      ⟹ 2*[a,]
        (lambda[$x -> $x])(1)         ⟹ (x -> x)(1)
        diff(lambda[$x -> $x])        ⟹ x -> Derivative(x, x)
        (diff($f))($x)                ⟹ f'(x)
        [($a + 1):s, #s]              ⟹ [a + 1, a + 1]";
    for (object, text) in rows(table) {
        assert_eq!(to_string(&popcorn(object)).unwrap(), text);
    }
}

#[test]
fn a_name_that_would_be_misread_is_quoted() {
    let table = "
        $e * e + $sin + $'a-b' + $in  ⟹ Symbol('e')*e + Symbol('sin') + Symbol('a-b') + Symbol('in')
        $max(1) + $max + $E(1)        ⟹ Function('max')(1) + max + E(1)
        lambda[$i -> $i * i]          ⟹ i -> i*S.i
        $E = $m * $E                  ⟹ E = m*E";
    for (object, text) in rows(table) {
        assert_eq!(to_string(&popcorn(object)).unwrap(), text);
        assert_eq!(om_infix::from_str(text).unwrap(), popcorn(object));
    }
}

#[test]
fn an_id_is_dropped_with_a_warning() {
    let mut text = Vec::new();
    let warnings = Writer::new().write(popcorn("1 + 2:two"), &mut text).unwrap();
    assert_eq!((&text[..], warnings[0].code()), (&b"1 + 2\n"[..], "label-dropped"));
}

#[test]
fn refusals() {
    let plain = [
        "1 + set1.size($s)",
        "[sin]",
        "sin(1, 2)",
        "forall[$x -> $x]",
        "$x{sts.type -> 1}",
        "%AA==%",
        "1(2)",
    ];
    let sbml = ["2 * $time", "$sin(1)", "$'a.b'", "1 + i", "[1]", "lambda[$pi -> pi]", "\"s\""];
    let cases =
        plain.map(|it| (Dialect::Plain, it)).into_iter().chain(sbml.map(|it| (Dialect::Sbml, it)));
    let report = |(dialect, text): (Dialect, &str)| {
        let parsed = om_popcorn::Reader::new().spans(true).read(text).single().unwrap();
        let mut written = Vec::new();
        let error =
            Writer::new().dialect(dialect).write(parsed.object(), &mut written).unwrap_err();
        assert_eq!(written, b"");
        let mut errors = [Diagnostic::from(error)];
        Diagnostic::locate_all(&mut errors, text);
        render(&errors)
    };
    insta::assert_snapshot!(cases.map(report).collect::<String>());
}

#[test]
fn any_text_that_is_read_can_be_written() {
    for text in ["f('a \"b\"')", "f(\"it's\ta\")"] {
        assert_eq!(om_infix::to_string(&om_infix::from_str(text).unwrap()).unwrap(), text);
    }
    assert!(om_infix::from_str("f('\u{16}')").is_err());
}
