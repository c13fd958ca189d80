//! What plain infix writes in a way of its own. Where there is a choice, it is SymPy's.

use om_core::{BoundVariable, Kind, Object};

use super::leaves::literal;
use super::shape::{Shape, as_lambda, as_pieces, parts};
use crate::Dialect;
use crate::operators::{Level, Operator, is_condition};
use crate::sbml::as_relation;

pub(super) fn shape(object: &Object) -> Option<Shape<'_>> {
    if let Some(pieces) = as_pieces(object) {
        return Some(Shape::call(
            "Piecewise",
            pieces.into_iter().map(|(value, condition)| {
                Shape::tuple([
                    Shape::Part(value),
                    condition.map_or(Shape::word("True"), Shape::Part),
                ])
            }),
        ));
    }
    match object.kind() {
        Kind::String(text) if !text.contains(crate::words::ends_text) => {
            let mark = ['"', '\''].into_iter().find(|mark| !text.contains(*mark))?;
            Some(Shape::word(format!("{mark}{text}{mark}")))
        }
        Kind::Binding(_) => {
            let (variables, body) = as_lambda(object)?;
            Some(lambda(variables, Shape::Part(body)))
        }
        Kind::Application(call) => match call.head().as_symbol() {
            Some(head) if head.custom_cdbase().is_none() => {
                symbol_call(object, (head.cd(), head.name()), call.arguments())
            }
            _ => function_call(call.head(), call.arguments()),
        },
        _ => None,
    }
}

fn lambda<'o>(variables: &'o [BoundVariable], body: Shape<'o>) -> Shape<'o> {
    let parameters = match variables {
        [only] => Shape::Part(only.as_object()),
        _ => Shape::tuple(parts(variables.iter().map(BoundVariable::as_object))),
    };
    Shape::Infix(Operator::MapsTo, vec![parameters, body]).under(variables)
}

fn symbol_call<'o>(
    object: &'o Object,
    head: (&str, &str),
    arguments: &'o [Object],
) -> Option<Shape<'o>> {
    let list = |items| Shape::Items(["[", "]"], items);
    Some(match (head, arguments) {
        (("list1", "list"), _) => list(parts(arguments)),
        (("set1", "set"), _) => Shape::Items(["{", "}"], parts(arguments)),
        (("linalg2", "matrix"), [first, ..]) => {
            let width = first.as_call()?.1.len();
            let row = |row: &'o Object| {
                let entries =
                    row.arguments_of("linalg2", "matrixrow").filter(|it| it.len() == width);
                entries.map(|entries| list(parts(entries)))
            };
            Shape::call("Matrix", [list(arguments.iter().map(row).collect::<Option<_>>()?)])
        }
        (("arith1", "power"), [a, b]) if is_condition(a) && is_condition(b) => {
            Shape::call("pow", parts(arguments))
        }
        (("arith1", "plus" | "times"), [only]) => Shape::Part(only),
        (("rounding1", "round"), [_]) => Shape::call("round", parts(arguments)),
        (("complex1", "complex_cartesian"), [real, imaginary]) => complex(object, real, imaginary)?,
        (("complex1", "argument"), [point]) => {
            let [x, y] = point.arguments_of("complex1", "complex_cartesian")? else { return None };
            Shape::call("atan2", parts([y, x]))
        }
        (("arith1", "minus"), [a, multiple]) => {
            let [b, floor] = multiple.arguments_of("arith1", "times")? else { return None };
            let [quotient] = floor.arguments_of("rounding1", "floor")? else { return None };
            let [above, below] = quotient.arguments_of("arith1", "divide")? else { return None };
            (above == a && below == b).then(|| Shape::call("Mod", parts([a, b])))?
        }
        (("fns2", "predicate_on_list"), _) => {
            let (operator, operands) = as_relation(object)?;
            Shape::Infix(operator, parts(operands))
        }
        (("fns2", "apply_to_list"), [operation, list]) => {
            let names = [("plus", "sum"), ("times", "product")];
            let (_, name) =
                names.into_iter().find(|(own, _)| operation.is_symbol("arith1", own))?;
            Shape::call(name, parts([list]))
        }
        (("logic1", "and"), [_, _, ..]) => chain(arguments)?,
        (("arith1", name @ ("sum" | "product")), [range, function]) => {
            let limits = limits(range, &["integer_interval", "interval"]);
            let name = if name == "sum" { "Sum" } else { "Product" };
            over(name, function, limits.unwrap_or(std::slice::from_ref(range)))?
        }
        (("calculus1", "defint"), [range, function]) => over(
            "Integral",
            function,
            limits(range, &["oriented_interval", "interval", "interval_cc"])?,
        )?,
        (("limit1", "limit"), [point, side, function]) => {
            let (variables @ [variable], body) = as_lambda(function)? else { return None };
            let sides = [
                ("null", None),
                ("above", Some("+")),
                ("below", Some("-")),
                ("both_sides", Some("+-")),
            ];
            let (_, side) = sides.into_iter().find(|(name, _)| side.is_symbol("limit1", name))?;
            let first = [
                Shape::Part(body).under(variables),
                Shape::parameter(variable),
                Shape::Part(point),
            ];
            Shape::call(
                "Limit",
                first.into_iter().chain(side.map(|it| Shape::word(format!("dir='{it}'")))),
            )
        }
        (("calculus1", _), _) => match primed(object) {
            Some(primed) => primed,
            None => {
                let (variables, value) = calculus(object)?;
                lambda(variables, value)
            }
        },
        _ => return None,
    })
}

/// `1 - 2*i`, for a number whose imaginary part is a finite integer or float.
fn complex<'o>(object: &'o Object, real: &'o Object, imaginary: &'o Object) -> Option<Shape<'o>> {
    let is_plain = imaginary.as_integer().is_some() || imaginary.as_float()?.is_finite();
    let text = literal(imaginary, Dialect::Plain).filter(|_| is_plain)?;
    let term = |size: &str| match size {
        "1" => Shape::Constant(object, "i"),
        _ => {
            let level = if size.starts_with('-') { Level::Sign } else { Level::Atom };
            let factors = vec![Shape::Word(size.into(), level), Shape::Constant(object, "i")];
            Shape::Infix(Operator::Times, factors)
        }
    };
    Some(match text.strip_prefix('-') {
        _ if *real == Object::from(0) => term(&text),
        Some(size) => Shape::Infix(Operator::Minus, vec![Shape::Part(real), term(size)]),
        None => Shape::Infix(Operator::Plus, vec![Shape::Part(real), term(&text)]),
    })
}

/// `a < b and b <= c` as `a < b <= c`.
fn chain(conjuncts: &[Object]) -> Option<Shape<'_>> {
    let (mut operands, mut operators) = (Vec::new(), Vec::new());
    for conjunct in conjuncts {
        let (head, [left, right]) = conjunct.as_call()? else { return None };
        operators.push(Operator::of(head, Dialect::Plain).filter(|it| it.is_relation())?);
        match operands.last() {
            None => operands.push(left),
            Some(middle) if *middle == left => {}
            Some(_) => return None,
        }
        operands.push(right);
    }
    Some(Shape::Chain(operators, parts(operands)))
}

fn limits<'o>(range: &'o Object, kinds: &[&str]) -> Option<&'o [Object]> {
    kinds.iter().find_map(|kind| range.arguments_of("interval1", kind)).filter(|it| it.len() == 2)
}

/// `name(body, (variable, details…))`
fn over<'o>(name: &str, function: &'o Object, details: &'o [Object]) -> Option<Shape<'o>> {
    let (variables @ [variable], body) = as_lambda(function)? else { return None };
    let clause = Shape::tuple([Shape::parameter(variable)].into_iter().chain(parts(details)));
    Some(Shape::call(name, [Shape::Part(body).under(variables), clause]))
}

/// A call of something that is no symbol or variable.
fn function_call<'o>(head: &'o Object, arguments: &'o [Object]) -> Option<Shape<'o>> {
    let is_own = |(variable, argument): (&BoundVariable, &Object)| variable.as_object() == argument;
    match calculus(head) {
        Some((variables, value))
            if variables.len() == arguments.len()
                && variables.iter().zip(arguments).all(is_own) =>
        {
            Some(value)
        }
        other if other.is_some() || as_lambda(head).is_some() || primed(head).is_some() => {
            Some(Shape::Call(Shape::Part(head).into(), parts(arguments)))
        }
        _ => None,
    }
}

/// `f'` or `f''`
fn primed(object: &Object) -> Option<Shape<'_>> {
    let (order, function) = match (
        object.arguments_of("calculus1", "diff"),
        object.arguments_of("calculus1", "nthdiff"),
    ) {
        (Some([function]), _) => (1, function),
        (_, Some([order, function])) => {
            (order.as_integer()?.to_i64().filter(|it| (2..10).contains(it))?, function)
        }
        _ => return None,
    };
    let name = function
        .as_variable()
        .filter(|it| crate::words::is_users(it.as_str(), false, Dialect::Plain))?;
    Some(Shape::Word(format!("{name}{}", "'".repeat(order as usize)), Level::Atom))
}

/// The variables of a derivative or an antiderivative, and its value at them.
fn calculus(object: &Object) -> Option<(&[BoundVariable], Shape<'_>)> {
    let (head, [details @ .., function]) = object.as_call()? else { return None };
    let (variables, body) = as_lambda(function).filter(|_| head.is("calculus1", head.name()))?;
    let ordered = |variable, order| match order == &Object::from(1) {
        true => Shape::parameter(variable),
        false => Shape::tuple([Shape::parameter(variable), Shape::Part(order)]),
    };
    // An order stands outside the binder, so it may not be captured when it is written inside.
    let is_closed = |order: &Object| {
        order.free_variables().iter().all(|it| variables.iter().all(|own| own.name() != it))
    };
    let clauses: Vec<_> = match (head.name(), details, variables) {
        ("diff" | "int", [], [variable]) => vec![Shape::parameter(variable)],
        ("nthdiff", [order], [variable]) if is_closed(order) => vec![ordered(variable, order)],
        ("partialdiff", [places], _) => {
            let variable = |place: &Object| {
                let index = usize::try_from(place.as_integer()?.to_i64()?).ok()?.checked_sub(1)?;
                variables.get(index).map(Shape::parameter)
            };
            places.arguments_of("list1", "list")?.iter().map(variable).collect::<Option<_>>()?
        }
        ("partialdiffdegree", [orders, _], _) => {
            let orders = orders.arguments_of("list1", "list")?;
            (orders.len() == variables.len() && orders.iter().all(is_closed)).then(|| {
                variables.iter().zip(orders).map(|(it, order)| ordered(it, order)).collect()
            })?
        }
        _ => return None,
    };
    let name = if head.name() == "int" { "Integral" } else { "Derivative" };
    let body = Shape::Part(body).under(variables);
    (!clauses.is_empty()).then(|| (variables, Shape::call(name, [body].into_iter().chain(clauses))))
}
