use om_core::{Input, Object};
use om_popcorn::{Reader, from_str, to_string};
use om_testkit::{Trickle, transcript};

/// The object in prefix notation, without the commonest dictionaries' names.
pub(crate) fn shape(object: &Object) -> String {
    let dictionaries = ["arith1.", "logic1.", "relation1.", "prog1.", "transc1.", "fns1."];
    dictionaries.iter().fold(format!("{object:?}"), |text, cd| text.replace(cd, ""))
}

/// Each case is a text, its object, and how that prints; `=` stands for the text itself.
fn check(cases: &[(&str, &str, &str)]) {
    for &(text, expected, printed) in cases {
        let object = from_str(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(shape(&object), expected, "{text}");
        assert_eq!(to_string(&object).unwrap(), if printed == "=" { text } else { printed });
    }
}

#[test]
fn operators_group_as_the_grammar_says() {
    check(&[
        ("4 + 5 + 6", "plus(4, 5, 6)", "="),
        ("(4 + 5) + 6", "plus(plus(4, 5), 6)", "="),
        ("4 * (5 * 6)", "times(4, times(5, 6))", "="),
        ("($p and $q) and $r or $s or $t", "or(and(and($p, $q), $r), $s, $t)", "="),
        ("($a; $b); $c; $d", "block(block($a, $b), $c, $d)", "="),
        ("9 - 8 + 7 + 6", "plus(minus(9, 8), 7, 6)", "="),
        ("9 + 8 - 7", "minus(plus(9, 8), 7)", "="),
        ("(9-8)-7", "minus(minus(9, 8), 7)", "9 - 8 - 7"),
        ("9 - (8 - 7)", "minus(9, minus(8, 7))", "="),
        ("6 / 3 * 2", "times(divide(6, 3), 2)", "="),
        ("($p/$q)^3", "power(divide($p, $q), 3)", "($p / $q)^3"),
        ("(2^3)^4 + 2^(3^4)", "plus(power(power(2, 3), 4), power(2, power(3, 4)))", "="),
        ("1//2|3^4", "power(complex1.complex_cartesian(nums1.rational(1, 2), 3), 4)", "="),
        ("$n := $a ==> $b", "assign($n, implies($a, $b))", "="),
        ("$a <=> 1 <> 2", "equivalent($a, neq(1, 2))", "$a <=> 1 != 2"),
        (
            "[1 < 2, 1 <= 2, 1 > 2, 1 >= 2, 1 = 2]",
            "list1.list(lt(1, 2), leq(1, 2), gt(1, 2), geq(1, 2), eq(1, 2))",
            "=",
        ),
        ("2..7", "interval1.interval(2, 7)", "="),
        ("1 .. $n + 1", "interval1.interval(1, plus($n, 1))", "="),
        ("arith1.plus(1) + arith1.minus(1, 2, 3)", "plus(plus(1), minus(1, 2, 3))", "="),
    ]);
}

#[test]
fn a_minus_sign_joins_only_a_bare_number() {
    check(&[
        ("-7", "-7", "="),
        ("-(7)", "unary_minus(7)", "="),
        ("-(-7)", "unary_minus(-7)", "="),
        ("--$y", "unary_minus(unary_minus($y))", "-(-$y)"),
        ("2-7", "minus(2, 7)", "2 - 7"),
        ("2 - -7 * 2^-1", "minus(2, times(-7, power(2, -1)))", "="),
        ("-0.0", "-0.0", "="),
        ("-9223372036854775808", "-9223372036854775808", "="),
        ("-$y^4", "power(unary_minus($y), 4)", "(-$y)^4"),
        ("-2^4", "power(-2, 4)", "(-2)^4"),
        ("-($y^4)", "unary_minus(power($y, 4))", "="),
        ("not $p = $q", "eq(not($p), $q)", "(not $p) = $q"),
        ("not $p and not ($q = $r)", "and(not($p), not(eq($q, $r)))", "="),
    ]);
}

#[test]
fn every_kind_of_leaf() {
    check(&[
        ("2.25", "2.25", "="),
        ("2e3", "2000.0", "2000.0"),
        ("3e25", "3e25", "3.0e25"),
        ("0x1f", "31", "31"),
        ("0f4002000000000000", "2.25", "2.25"),
        ("0f40100000", "2.25", "2.25"),
        ("0fFFF0000000000000", "-inf", "="),
        (r#""a\n\t\r\\\" \u0007""#, r#""a\n\t\r\\\" \u{7}""#, "="),
        ("\"two\r\nlines\"", r#""two\nlines""#, r#""two\nlines""#),
        ("% /+ 8= %", "bytes[255, 239]", "%/+8=%"),
        ("%%", "bytes[]", "="),
        ("/* a note */ $and", "$and", "$and"),
        ("$'p-q'", "$p-q", "="),
        ("$e\u{301}", "$é", "$'é'"),
        ("logic1.or", "or", "="),
        ("'p-q'.r:if", "p-q.r:if", "="),
        ("'if'.'a.b'", "if.a.b", "="),
        (r#"our.g@"https://example.org/cds""#, r#"our.g@"https://example.org/cds""#, "="),
        ("##https://example.org/a#b##", "ref(https://example.org/a#b)", "="),
        (r###"#"a##b""###, "ref(a##b)", "="),
        ("arccot(pi)", "arccot(nums1.pi)", "transc1.arccot(pi)"),
    ]);
}

#[test]
fn every_kind_of_compound() {
    check(&[
        ("$g()", "$g()", "="),
        ("$g(1)(2)", "$g(1)(2)", "($g(1))(2)"),
        ("$g(1):top", "$g(1):top", "($g(1)):top"),
        ("$g:head(#head)", "$g:head(ref(#head))", "="),
        ("[7]{c.k->8}", "list1.list(7){c.k -> 8}", "([7]){c.k -> 8}"),
        ("{}", "set1.set()", "="),
        ("lambda[$u, $v{c.k -> 1} -> $u]", "lambda[$u, $v{c.k -> 1} -> $u]", "="),
        ("$b[-> 1]", "$b[ -> 1]", "="),
        ("c.oops!(1, \"why\")", "c.oops!(1, \"why\")", "="),
        ("if $c then 1 else 2 endif + 1", "plus(if($c, 1, 2), 1)", "="),
        ("while $c do $a := 1; $b endwhile", "while($c, block(assign($a, 1), $b))", "="),
    ]);
}

#[test]
fn foreign_objects_use_the_extension_only_where_they_must() {
    let cases = [
        ("`html 5<p>words</p>`", "="),
        ("`xml \"<p>`\\n</p>\"`:f", "`<p>&#96;&#10;</p>`:f"),
        ("`xml \"a <b/>\"`", "="),
        (r#"`"text/latex" text "\\sqrt{`}"`"#, "="),
        (r#"`json "[1,2]"`"#, "="),
    ];
    for (text, printed) in cases {
        let object = from_str(&format!("c.e!({text})")).unwrap();
        assert_eq!(
            to_string(&object).unwrap(),
            format!("c.e!({})", if printed == "=" { text } else { printed })
        );
    }
}

#[test]
fn the_31_shortcuts_read_and_print() {
    let symbols = "arith1.abs combinat1.binomial transc1.cos transc1.cosh transc1.cot transc1.coth transc1.csc \
        transc1.csch calculus1.defint calculus1.diff nums1.e transc1.exp integer1.factorial logic1.false nums1.i \
        nums1.infinity calculus1.int fns1.lambda minmax1.max minmax1.min nums1.pi arith1.product arith1.root \
        transc1.sec transc1.sech transc1.sin transc1.sinh arith1.sum transc1.tan transc1.tanh logic1.true";
    assert_eq!(symbols.split(' ').count(), 31);
    for symbol in symbols.split(' ') {
        let (object, name) = (from_str(symbol).unwrap(), symbol.split_once('.').unwrap().1);
        assert_eq!(from_str(name).unwrap(), object);
        assert_eq!(to_string(&object).unwrap(), name);
    }
}

#[test]
fn pasted_characters_read_like_plain_ones_unless_strict() {
    for (pasted, plain) in [("1\u{A0}+\u{202F}2", "1 + 2"), ("3 − −1", "3 - -1"), ("“a”", "\"a\"")]
    {
        assert_eq!(from_str(pasted).unwrap(), from_str(plain).unwrap());
        assert!(Reader::new().strict(true).read(pasted).single().is_err());
    }
}

#[test]
fn lines_are_objects_on_request() {
    let text = "1 + 2\r\n\r\n/* nothing */\n$x +\r$y";
    for input in
        [Input::from(text), Input::from_reader(Trickle { bytes: text.as_bytes(), step: 1 })]
    {
        let items: Vec<_> = Reader::new().lines(true).read(input).collect();
        assert_eq!(
            items[1].as_ref().unwrap_err().to_string(),
            "line 4, column 5: expected an expression, found the end of the input"
        );
        assert_eq!(transcript(items.into_iter().step_by(2)), "arith1.plus(1, 2)\n$y\n");
    }
}

#[test]
fn spans_cover_each_part() {
    let text = "\n (1 + $x) * sin(-2)";
    let parsed = Reader::new().spans(true).read(text).single().unwrap();
    let parts: Vec<_> =
        parsed.object().descendants().map(|part| &text[part.span().unwrap()]).collect();
    assert_eq!(parts, [text.trim(), "*", "1 + $x", "+", "1", "$x", "sin(-2)", "sin", "-2"]);
}
