//! What the user says of names, and teaches in data.

use om_core::symbol;
use om_notation::Reader;

use crate::{mathml, outcomes};

#[test]
fn names_are_what_the_user_says() {
    let cases = [
        (Reader::new().function("u"), "u(x + 1) + u'", "$u($x + 1) + diff($u)"),
        (Reader::new().function("phi_1"), r"\phi_1(0)", "$phi_1(0)"),
        (Reader::new().variable("g"), "g(h + 1)", "$g * ($h + 1)"),
        (Reader::new().variable("y"), "y(0)", "$y * 0"),
        (Reader::new().variable("e").variable("pi"), r"e^\pi + i", "$e^$pi + i"),
        (Reader::new().variable("d"), r"\frac{dy}{dx}", "$d * $y / ($d * $x)"),
        (
            Reader::new().variable("KE").function("pdf"),
            "2KE_1 + K E + pdf(x + 1)",
            "2 * $KE_1 + $K * $E + $pdf($x + 1)",
        ),
        (Reader::new().variable("T"), "A^T", "$A^$T"),
        (Reader::new().log_base(2), r"\log x + \log_3 x", "log(2, $x) + log(3, $x)"),
        (Reader::new().log_base(symbol!("nums1", "e")), r"\log x", "ln($x)"),
    ];
    for (reader, text, meaning) in cases {
        let parsed = reader
            .strict(true)
            .read(text)
            .single()
            .unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(parsed.object(), &crate::popcorn(meaning), "{text}");
    }
}

const MACROS: &str = r"
    % \newcommand{\half}{0}
    \newcommand\half{\frac12}
    \newcommand*{\pow}[2][2]{{\left(#2\right)}^{#1}}
    \providecommand{\sin}{x}
    \def\twice#1{2 #1}
    \def\pair(#1,#2){#1}
    \let\oldphi\phi \renewcommand{\phi}{\oldphi_0}
    \DeclareMathOperator*{\tr}{tr}
    \DeclarePairedDelimiter{\size}{\lvert}{\rvert}
    \DeclareOpenMath{function}{erf}{my.erf}
    \DeclareOpenMath{sum}{\boxplus}{my.add}
    \DeclareOpenMath{relation}{≼}{http://example.org/cd/order#below}
    \DeclareOpenMath{constant}{c}{physical_consts1.speed_of_light}
";

#[test]
fn definitions_teach_commands_words_and_signs() {
    let reader = Reader::new().macros(MACROS).unwrap();
    let cases = [
        (r"\half \sin y", "1 / 2 * sin($y)"),
        (r"\pow{a + b} + \pow[3]x", "($a + $b)^2 + $x^3"),
        (r"\twice\half", "2 + 1 / 2"),
        (r"\phi", "$phi_0"),
        (r"\tr A + \size*{x}", "$tr($A) + abs($x)"),
        (r"\erf x + \operatorname{erf}(y)", "my.erf($x) + my.erf($y)"),
        (r"a \boxplus 2 b", "my.add($a, 2 * $b)"),
        (
            "a ≼ m c",
            r#"order.below@"http://example.org/cd"($a, $m * physical_consts1.speed_of_light)"#,
        ),
    ];
    for (text, meaning) in cases {
        assert_eq!(
            reader.read(text).single().unwrap().object(),
            &crate::popcorn(meaning),
            "{text}"
        );
    }
    assert_eq!(outcomes(&reader, r"\pair(1,2)"), ["unknown-name"]);
    let markup = "<math><mi>erf</mi><mi>x</mi></math>";
    assert_eq!(outcomes(&mathml().macros(MACROS).unwrap(), markup), ["my.erf($x)"]);
}

#[test]
fn a_faulty_definition_is_an_error_at_its_line() {
    let report = |text| om_testkit::render(Reader::new().macros(text).unwrap_err().diagnostics());
    let faulty = [
        "\n\\newcommand{\\a}{x",
        r"\DeclareOpenMath{verb}{a}{b.c}",
        r"\DeclareOpenMath{function}{a}{b}",
    ];
    insta::assert_snapshot!(faulty.map(report).concat());
}

#[test]
fn the_longest_declared_name_is_taken() {
    let reader = om_notation::Reader::new().variable("ab").variable("abcd_1").function("uv");
    let parsed = reader.read("abc + abcd_1 + a b + uv(x + 1)").single().unwrap();
    let expected = "$ab * $c + $abcd_1 + $a * $b + $uv($x + 1)";
    assert_eq!(om_popcorn::to_string(parsed.object()).unwrap(), expected);
}

#[test]
fn a_dot_over_a_function_with_no_argument_is_refused() {
    let error = om_notation::from_str(r"\dot\cot x").unwrap_err();
    assert!(error.to_string().contains("no argument under the dot"), "{error}");
}
