//! The LaTeX of random arithmetic, read as a person would read it, has the value of the object.
//!
//! Values are integers modulo a prime, so that they compare exactly. Powers, factorials and
//! functions stand for arbitrary functions, so that no wrong grouping is right by luck.

use std::hash::{DefaultHasher, Hash, Hasher};

use om_core::{Kind, Object, symbol};
use om_testkit::for_all;
use proptest::prelude::*;

const PRIME: u64 = 2_147_483_647;

fn arbitrary(name: &str, arguments: &[u64]) -> u64 {
    let mut hasher = DefaultHasher::new();
    (name, arguments).hash(&mut hasher);
    hasher.finish() % PRIME
}

fn negate(value: u64) -> u64 {
    (PRIME - value) % PRIME
}

fn formulas() -> impl Strategy<Value = Object> {
    let variables = prop::sample::select(vec!["x", "y", "alpha", "rate"]);
    let leaves = prop_oneof![
        (-12..13).prop_map(Object::from),
        variables.prop_map(|name| Object::variable(name).unwrap()),
    ];
    leaves.prop_recursive(5, 40, 3, |inner| {
        let unary = prop::sample::select(vec![
            symbol!("arith1", "unary_minus"),
            symbol!("arith1", "abs"),
            symbol!("arith1", "root"),
            symbol!("integer1", "factorial"),
            symbol!("transc1", "sin"),
            symbol!("transc1", "ln"),
        ]);
        let binary = prop::sample::select(vec![
            symbol!("arith1", "minus"),
            symbol!("arith1", "divide"),
            symbol!("arith1", "power"),
        ]);
        let any = prop::sample::select(vec![symbol!("arith1", "plus"), symbol!("arith1", "times")]);
        let some = |counts| prop::collection::vec(inner.clone(), counts);
        prop_oneof![(unary, some(1..2)), (binary, some(2..3)), (any, some(1..4))]
            .prop_map(|(symbol, arguments)| symbol.apply(arguments))
    })
}

fn value(object: &Object) -> u64 {
    let call = match object.kind() {
        Kind::Integer(n) => return n.to_i64().unwrap().rem_euclid(PRIME as i64) as u64,
        Kind::Variable(name) => return arbitrary(name, &[]),
        Kind::Application(call) => call,
        _ => unreachable!(),
    };
    let values: Vec<_> = call.arguments().iter().map(value).collect();
    match call.head().as_symbol().unwrap().name() {
        "plus" => values.iter().sum::<u64>() % PRIME,
        "times" => values.iter().fold(1, |product, factor| product * factor % PRIME),
        "minus" => (values[0] + negate(values[1])) % PRIME,
        "unary_minus" => negate(values[0]),
        name => arbitrary(name, &values),
    }
}

struct Reader<'a>(&'a str);

impl Reader<'_> {
    fn at(&mut self, tokens: &[&str]) -> bool {
        self.0 = self.0.trim_start();
        tokens.iter().any(|token| self.0.starts_with(token))
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.at(&[token]);
        self.0 = &self.0[if found { token.len() } else { 0 }..];
        found
    }

    fn until(&mut self, close: &str) -> u64 {
        let value = self.sum();
        assert!(self.eat(close), "expected {close} at {}", self.0);
        value
    }

    fn sum(&mut self) -> u64 {
        let mut sum = if self.eat("-") { negate(self.product(false)) } else { self.product(false) };
        while self.at(&["+", "-"]) {
            let subtracts = self.eat("-") || !self.eat("+");
            let term = self.product(false);
            sum = (sum + if subtracts { negate(term) } else { term }) % PRIME;
        }
        sum
    }

    /// An argument without brackets runs up to the next function.
    fn product(&mut self, is_argument: bool) -> u64 {
        let (mut product, mut after_number) = (1, None);
        loop {
            let has_sign = after_number.is_some() && self.eat(r"\cdot");
            self.eat(r"\,");
            let is_mixed_number = after_number == Some(true) && self.at(&[r"\frac"]);
            let before = self.0;
            let is_digit =
                after_number.is_some() && before.starts_with(|c: char| c.is_ascii_digit());
            assert!(has_sign || !(is_digit || is_mixed_number), "a sign is missing at {before}");
            product = product * self.factor() % PRIME;
            after_number =
                Some(before[..before.len() - self.0.len()].trim().parse::<u64>().is_ok());

            let ends = self.at(&["+", "-", ")", "}", r"\rvert"]) || self.0.is_empty();
            if ends || is_argument && self.at(&[r"\sin", r"\ln"]) {
                return product;
            }
        }
    }

    fn factor(&mut self) -> u64 {
        if let Some(name) = ["sin", "ln"].into_iter().find(|name| self.eat(&format!("\\{name}"))) {
            let exponent = self.eat("^{").then(|| self.until("}"));
            let argument = if self.eat("(") { self.until(")") } else { self.product(true) };
            let value = arbitrary(name, &[argument]);
            return exponent.map_or(value, |exponent| arbitrary("power", &[value, exponent]));
        }
        let base = self.atom();
        if self.eat("^{") {
            arbitrary("power", &[base, self.until("}")])
        } else if self.eat("!") {
            arbitrary("factorial", &[base])
        } else {
            base
        }
    }

    fn atom(&mut self) -> u64 {
        let spellings = [("x", "x"), ("y", "y"), (r"\alpha", "alpha"), (r"\mathit{rate}", "rate")];
        if let Some((_, name)) = spellings.into_iter().find(|(latex, _)| self.eat(latex)) {
            arbitrary(name, &[])
        } else if self.eat("(") {
            self.until(")")
        } else if self.eat(r"\lvert") {
            arbitrary("abs", &[self.until(r"\rvert")])
        } else if self.eat(r"\sqrt{") {
            arbitrary("root", &[self.until("}")])
        } else if self.eat(r"\frac{") {
            let parts = [self.until("}{"), self.until("}")];
            assert!(!self.at(&["^", "!"]), "a fraction needs brackets before {}", self.0);
            arbitrary("divide", &parts)
        } else {
            let digits;
            (digits, self.0) =
                self.0.split_at(self.0.bytes().take_while(u8::is_ascii_digit).count());
            digits.parse().unwrap_or_else(|_| panic!("expected a factor at {}", self.0))
        }
    }
}

#[test]
fn random_arithmetic_keeps_its_value() {
    for_all(5000, formulas(), |formula| {
        let latex = om_latex::to_string(&formula).unwrap();
        let unsized_brackets = latex.replace(r"\left", "").replace(r"\right", "");
        let mut reader = Reader(&unsized_brackets);
        assert_eq!((reader.sum(), reader.0), (value(&formula), ""), "{latex}");
    });
}
