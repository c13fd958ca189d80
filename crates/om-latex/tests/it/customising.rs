use om_core::{Binding, Kind, Name, Object, Symbol, symbol};
use om_latex::{Phrase, Phrasebook, Precedence, Writer};

use crate::{check, customised, parse, written};

#[test]
fn helpers() {
    let writer = customised(&[r#"
        [symbols.my]
        zero = '\mathbf{0}'
        star = 'a^*'
        sgn = { function = '\operatorname{sgn}' }
        tr = { operator = '\operatorname{tr}', power-on-name = true }
        oplus = { infix = '\oplus', precedence = "sum", associativity = "left" }
        prec = { relation = '\prec' }
    "#]);
    check(
        &writer,
        r"
        my.star^2 + my.zero                     ⇒ (a^*)^{2} + \mathbf{0}
        my.sgn($x) * my.tr($A)^2                ⇒ \operatorname{sgn}(x) \operatorname{tr}^{2} A
        my.oplus(my.oplus(1, 2), my.oplus(3, 4)) ⇒ 1 \oplus 2 \oplus (3 \oplus 4)
        my.oplus(1 + 2, 3 * $x)                 ⇒ (1 + 2) \oplus 3 x
        1 + my.oplus(2, 3)                      ⇒ 1 + (2 \oplus 3)
        $f(my.oplus, my.oplus(1))               ⇒ f({\oplus}, \operatorname{oplus}(1))
        fns2.predicate_on_list(my.prec, [1, 2, 3]) ⇒ 1 \prec 2 \prec 3
        ",
    );
}

#[test]
fn forms_for_every_kind_of_object() {
    let writer = customised(&[r#"
        [symbols.my]
        norm.forms = [
          { match = '($x, 2)', write = '$<\lVert $x $>\rVert' },
          { match = '($x, $p:number)', write = '$<\lVert $x $>\rVert_{$p}' },
        ]
        member.forms = [{ match = '($x)', write = '\in$x', precedence = "relation", brackets = ['[', ']'] }]
        unique.forms = [{ match = '[$x -> $p]', write = '\exists! $x\colon $(p >= binder)', precedence = "binder" }]
        unit.forms = [{ match = '{$u}', always = true, write = '$object\,$u', precedence = "product" }]
        oops.forms = [{ match = '!($why, _...)', write = '\bot_{$why}' }]
    "#]);
    check(
        &writer,
        r#"
        my.norm($x / 2, 2)            ⇒ \left\lVert \frac{x}{2} \right\rVert
        my.norm($x, 1)                ⇒ \lVert x \rVert_{1}
        my.norm($x, $p)               ⇒ \operatorname{norm}(x, p)
        my.member($t)^2               ⇒ [\in t]^{2}
        $x + my.unique[$x -> $x > 0]  ⇒ x + (\exists! x_{1}\colon x_{1} > 0)
        ($a + 1){my.unit -> "m", my.other -> 1} ⇒ (a + 1)\,\text{m}
        my.oops!(1, 2, 3)             ⇒ \bot_{1}
        "#,
    );
}

#[test]
fn a_symbol_comes_before_its_dictionary_and_that_before_the_rest() {
    let symbols = r"symbols.transc1.sin = { function = 'S' }";
    let dictionary = r"dictionaries.transc1 = { function = '\mathsf{$name}' }";
    let defaults = r"defaults.function = '\mathtt{$cd.$name}'";
    for order in [[symbols, dictionary, defaults], [defaults, dictionary, symbols]] {
        check(
            &customised(&order),
            r"
            sin($x)^2             ⇒ S(x)^{2}
            cos($x)               ⇒ \mathsf{cos}(x)
            my.f(abs($x))         ⇒ \mathtt{my.f}(\lvert x \rvert)
            ",
        );
    }
}

#[test]
fn what_an_override_does_not_match_is_left_to_the_notation_underneath() {
    let writer = customised(&[
        r"symbols.nums1.e = 'E'",
        r#"
        symbols.nums1.e = '\mathrm{e}'
        symbols.arith1.divide.forms = [{ match = '(1, $n)', write = '$n^{-1}', precedence = "power" }]
        symbols.calculus1.diff.forms = [{ match = '(fns1.lambda[$t -> $y])', write = '\dot{$y}' }]
        marks.juxtapose = ' \times '
        leaves.string = '\text{``}$text'
        "#,
    ]);
    check(
        &writer,
        r#"
        $a * exp(1 / $x) + 2 / $x        ⇒ a \times \mathrm{e}^{x^{-1}} + \frac{2}{x}
        diff(fns1.lambda[$t -> $y])($t)  ⇒ \dot{y}(t)
        diff($f)                         ⇒ f'
        "a"                              ⇒ \text{``}\text{a}
        "#,
    );
}

#[test]
fn variables_and_iris() {
    let writer = customised(&[r"
        cdbase = 'http://e.org/cd'
        symbols.arith1.plus = { function = '\sigma' }
        iris.'http://e.org/area' = 'A'

        [variables]
        v = 'v_0'
        inner = { forms = [{ match = '($a, $b)', write = '\langle $a, $b \rangle' }] }
    "]);
    check(
        &writer,
        r#"
        arith1.plus@"http://e.org/cd"(1 + 2) ⇒ \sigma(1 + 2)
        $inner($v, fns1.lambda[$v -> $v])    ⇒ \langle v_0, (v_0)_{1} \mapsto (v_0)_{1} \rangle
        rdf.value("<http://e.org/area>", $x) ⇒ A(x)
        "#,
    );
    let area = Object::reference("http://e.org/area").unwrap();
    assert_eq!(written(&writer, &area), "A");
}

#[test]
fn formatters_in_rust() {
    let mut phrasebook = Phrasebook::latex();
    phrasebook.add_symbol(symbol!("my", "mean"), |object| {
        let Kind::Binding(binding) = object.kind() else { return None };
        let phrase = Phrase::new(Precedence::Atom).markup(r"\langle ");
        Some(phrase.binding(binding.variables(), |inside| {
            let name = binding.variables()[0].name().clone();
            inside.part(binding.body()).markup(r" \rangle_{").part(name).markup("}")
        }))
    });
    phrasebook.add_dictionary(Symbol::DEFAULT_CDBASE, Name::new("my").unwrap(), |object| {
        Some(Phrase::new(Precedence::Atom).text(&format!("%{}", object.as_symbol()?.name())))
    });
    phrasebook.add_variable(Name::new("twice").unwrap(), |object| {
        let Kind::Application(call) = object.kind() else { return None };
        Some(Phrase::like(-2 * call.arguments().first()?))
    });
    check(
        &Writer::new().phrasebook(phrasebook),
        r"
        $x + my.mean[$x -> $x]  ⇒ x + \langle x_{1} \rangle_{x_{1}}
        my.mean(1)              ⇒ \text{\%mean}(1)
        1 + $twice($y)          ⇒ 1 - 2 y
        ",
    );
}

#[test]
fn a_formatter_that_never_ends_meets_the_depth_limit() {
    let mut phrasebook = Phrasebook::latex();
    phrasebook.add_symbol(symbol!("my", "again"), |object| Some(Phrase::like(object)));
    let again = Binding::new(symbol!("my", "again"), [Name::new("x").unwrap()], 1);
    let error = Writer::new().phrasebook(phrasebook).format(&again.into()).unwrap_err();
    assert_eq!(error.diagnostic().code(), "limit-depth");
}

#[test]
fn mathematica_from_data_alone() {
    let mut phrasebook = Phrasebook::plain();
    assert_eq!(phrasebook.load("examples/mathematica.toml").unwrap(), []);
    check(
        &Writer::new().phrasebook(phrasebook),
        r#"
        sin($x)^2 + (-3) * $y >= pi / 2   ⇒ Sin[x]^2 - 3*y >= Pi/2
        $a / ($b * $c) - ($d - $e)        ⇒ a/(b*c) - (d - e)
        ($a / $b) / ($c / $d)             ⇒ a/b/(c/d)
        1 + (-$a) / $b                    ⇒ 1 - a/b
        (-2)^(-$n) * ($a^$b)^$c           ⇒ (-2)^(-n)*(a^b)^c
        log(2, root($x, 2)) * exp(1.5e-10) ⇒ Log[2, Sqrt[x]]*Exp[1.5`*^-10]
        $x_max + $E + e                   ⇒ x$umax + E$ + E
        [$x, fns1.lambda[$x -> $x]]       ⇒ {x, Function[{x$1}, x$1]}
        my.Run("a\"b")                    ⇒ my`Run["a\"b"]
        "#,
    );
}

#[test]
fn the_plain_base_writes_anything() {
    check(
        &Writer::new().phrasebook(Phrasebook::plain()),
        r"fns1.lambda[$x -> 1e-10 + $x] ⇒ lambda.x -> plus(1e-10, x)",
    );
}

#[test]
fn writers_can_be_shared_between_threads() {
    let writer = Writer::new();
    let found = std::thread::scope(|s| s.spawn(|| written(&writer, &parse("1 + 2"))).join());
    assert_eq!(found.unwrap(), "1 + 2");
}
