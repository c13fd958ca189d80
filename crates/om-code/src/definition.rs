//! One object as a function of a module.

use std::collections::{BTreeMap, HashMap, HashSet};

use om_core::wording::cannot_hold;
use om_core::{Name, Object, Span};

use crate::Language::{C, JavaScript, NumPy, SymPy};
use crate::Writer;
use crate::fragment::{Fragment, Origin, Sort};
use crate::helpers::{self, Job};
use crate::lower::{Formula, Lowering, Result, Setting, bare, lambda};
use crate::names::{Input, Names};

/// The most that V8 takes.
const MOST_PARAMETERS: usize = 65_534;

/// What an object defines.
pub(crate) struct Definition<'o> {
    /// The name that an equation gives it.
    pub(crate) name: Option<String>,
    /// The parameters that it lists itself.
    listed: Vec<&'o Name>,
    body: &'o Object,
}

/// A function that lacks only its name.
pub(crate) struct Function {
    parameters: String,
    lines: Vec<String>,
    pub(crate) jobs: BTreeMap<Job, Option<Span>>,
}

impl<'o> Definition<'o> {
    pub(crate) fn of(object: &'o Object) -> Result<Self> {
        let mut definition = Self { name: None, listed: Vec::new(), body: object };
        if let Some([left, right]) = bare(object)?.arguments_of("relation1", "eq")
            && let Some((name, listed)) = defined_by(bare(left)?)?
        {
            definition = Self { name: Some(name), listed, body: right };
        }
        if let Some(binding) = lambda(definition.body)?.filter(|_| definition.listed.is_empty()) {
            let listed: Vec<_> = binding.variables().iter().map(|it| it.name()).collect();
            if are_distinct(&listed) {
                (definition.listed, definition.body) = (listed, binding.body());
            }
        }
        Ok(definition)
    }

    pub(crate) fn write(&self, writer: &Writer, formula: &Formula) -> Result<Function> {
        let language = writer.language;
        let listed: Vec<_> = self.listed.iter().map(|it| Input::Variable((*it).clone())).collect();
        let own: HashSet<_> = listed.iter().collect();
        let free: Vec<_> =
            inputs(writer, self.body).into_iter().filter(|it| !own.contains(it)).collect();
        let all = [&listed[..], &free].concat();
        let mut names = Names::new(language, &writer.phrasebook);
        let codes = codes(writer, &mut names, &all, Origin::Library);
        let mut lowering = Lowering::new(writer, Setting::Function, formula, &mut names, &codes);
        let result = lowering.body(self.body)?;
        let Lowering { block, used, mut jobs, .. } = lowering;

        let parameters: Vec<(&str, Option<usize>)> = (all.iter())
            .filter(|input| own.contains(input) || used.contains_key(input))
            .map(|input| (codes[input].text.as_str(), used.get(input).copied().flatten()))
            .collect();
        if language == JavaScript && parameters.len() > MOST_PARAMETERS {
            return Err(cannot_hold("JavaScript", "a function with this many parameters"));
        }
        // An integer would overflow in NumPy, and be divided into a float in SymPy.
        let conversion = |(name, arity): &(&str, Option<usize>)| match (language, arity) {
            (NumPy, None) => Some(format!("{name} = np.asarray({name}, dtype=float)")),
            (SymPy, None) => Some(format!("{name} = sympy.sympify({name}, strict=True)")),
            _ => None,
        };
        let declaration = |&(name, arity): &(&str, Option<usize>)| match (language, arity) {
            (C, None) => format!("double {name}"),
            (C, Some(0)) => format!("double (*{name})(void)"),
            (C, Some(count)) => format!("double (*{name})({})", vec!["double"; count].join(", ")),
            _ => name.into(),
        };
        let identifiers: Vec<_> = parameters.iter().map(|(name, _)| *name).collect();
        let mut lines: Vec<_> = parameters.iter().filter_map(conversion).collect();
        lines.extend(block.close(language, &identifiers, &result.text));
        lines.push(language.return_statement(&result.text));
        helpers::keep_called(language, &mut jobs, &lines);
        let parameters = parameters.iter().map(declaration).collect::<Vec<_>>().join(", ");
        Ok(Function { parameters, lines, jobs })
    }
}

impl Function {
    pub(crate) fn named(self, name: &str, writer: &Writer) -> String {
        let Self { parameters, lines, .. } = self;
        let (opening, closing) = match writer.language {
            // An infinity or a NaN is a value, and `where` also computes the side that it drops.
            NumPy => (format!("@np.errstate(all=\"ignore\")\ndef {name}({parameters}):"), None),
            SymPy => (format!("def {name}({parameters}):"), None),
            C if parameters.is_empty() => (format!("double {name}(void)\n{{"), Some("}")),
            C => (format!("double {name}({parameters})\n{{"), Some("}")),
            JavaScript => (format!("export function {name}({parameters}) {{"), Some("}")),
        };
        let lines = [opening].into_iter().chain(writer.language.indented(lines));
        lines.chain(closing.map(String::from)).collect::<Vec<_>>().join("\n")
    }
}

/// The name and the parameters that the left side of an equation gives: `y`, `f(a, b)` or `dy/dt`.
fn defined_by(left: &Object) -> Result<Option<(String, Vec<&Name>)>> {
    if let Some(name) = left.as_variable() {
        return Ok(Some((name.to_string(), Vec::new())));
    }
    let Some(call) = left.as_application() else { return Ok(None) };
    let arguments = call.arguments().iter().map(|it| it.without_attributes().as_variable());
    let Some(listed) = arguments.collect::<Option<Vec<_>>>().filter(|it| are_distinct(it)) else {
        return Ok(None);
    };
    let head = bare(call.head())?;
    if let Some(name) = head.as_variable() {
        return Ok(Some((name.to_string(), listed)));
    }
    if let (Some([function]), [by]) = (head.arguments_of("calculus1", "diff"), &listed[..])
        && let Some(binding) = lambda(function)?
        && let Some(state) = bare(binding.body())?.as_variable()
        && binding.variables().iter().map(|it| it.name()).eq([*by])
    {
        return Ok(Some((format!("d{state}_d{by}"), Vec::new())));
    }
    Ok(None)
}

/// Whether `object` is an equation that gives the rate of a variable.
pub(crate) fn is_rate_equation(object: &Object) -> bool {
    let Some([left, _]) = object.without_attributes().arguments_of("relation1", "eq") else {
        return false;
    };
    let left = left.without_attributes();
    let is_derivative =
        left.as_application().is_some_and(|call| call.head().without_attributes().is_compound());
    is_derivative && matches!(defined_by(left), Ok(Some(_)))
}

fn are_distinct(names: &[&Name]) -> bool {
    names.iter().collect::<HashSet<_>>().len() == names.len()
}

/// The free variables and SBML's time, in alphabetical order.
pub(crate) fn inputs(writer: &Writer, object: &Object) -> Vec<Input> {
    let mut inputs: Vec<_> = unassigned(object).into_iter().map(Input::Variable).collect();
    let time = om_core::models::sbml_symbol("time");
    if writer.phrasebook.entries(&time).next().is_none()
        && object.descendants().any(|part| part.as_symbol() == Some(&time))
    {
        inputs.push(Input::Symbol(time));
    }
    inputs.sort_by_cached_key(Input::sort_key);
    inputs
}

/// The free variables, apart from those that a block assigns before it reads them.
fn unassigned(object: &Object) -> HashSet<Name> {
    let statements = object.without_attributes().arguments_of("prog1", "block");
    let (mut assigned, mut free) = (HashSet::new(), HashSet::new());
    for statement in statements.unwrap_or(std::slice::from_ref(object)) {
        let parts = |name| statement.arguments_of("prog1", name);
        let (target, value) = match parts("assignment").or(parts("assign")) {
            Some([target, value]) => (target.as_variable(), value),
            _ => (None, statement),
        };
        free.extend(value.free_variables().into_iter().filter(|name| !assigned.contains(name)));
        assigned.extend(target.cloned());
    }
    free
}

/// The identifier of each input, as code of the given `origin`.
pub(crate) fn codes(
    writer: &Writer,
    names: &mut Names,
    inputs: &[Input],
    origin: Origin,
) -> HashMap<Input, Fragment> {
    names.introduce(inputs);
    let sort = if writer.language == SymPy { Sort::Any } else { Sort::Number };
    inputs
        .iter()
        .map(|input| (input.clone(), Fragment::atom(names.of(input), sort).with_origin(origin)))
        .collect()
}
