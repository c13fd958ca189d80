//! What a formula belongs to, in each kind of document.

use om_core::Object;
use roxmltree::Node;

/// An owner is looked for this many elements up, which keeps a listing linear.
const FARTHEST: usize = 32;

#[derive(Default)]
pub(super) struct Owner {
    /// The parts of the address.
    pub(super) path: Vec<String>,
    /// Whether the address has a number even for the first formula.
    pub(super) is_numbered: bool,
    pub(super) words: Option<String>,
}

impl Owner {
    fn new(path: &[&str], words: String) -> Self {
        let path = path.iter().map(|part| part.to_string()).collect();
        Self { path, is_numbered: false, words: Some(words) }
    }

    fn numbered(self) -> Self {
        Self { is_numbered: true, ..self }
    }

    /// The owner of the formula in `wrapper`, which is a `math`, an `OMOBJ` or else the formula itself.
    pub(super) fn of_element(wrapper: Node<'_, '_>, formula: Option<&Object>) -> Self {
        let root = wrapper.document().root_element();
        let known = match root.tag_name().name() {
            "sbml" => in_sbml(wrapper),
            "CD" | "CDSignatures" => in_dictionary(wrapper),
            _ if is_cellml(root) => in_cellml(wrapper, formula),
            _ => None,
        };
        known.or_else(|| by_id(wrapper)).unwrap_or_default()
    }

    /// The owner for an RDF subject, and the property that leads to the formula.
    #[cfg(feature = "rdf")]
    pub(super) fn of_subject(iris: &[String]) -> Self {
        fn local(iri: &str) -> &str {
            iri.rsplit(['#', '/', ':']).find(|part| !part.is_empty()).unwrap_or(iri)
        }
        let path = iris.iter().map(|iri| local(iri).into()).collect();
        Self { path, is_numbered: false, words: iris.first().map(|subject| format!("<{subject}>")) }
    }
}

pub(super) fn is_cellml(element: Node<'_, '_>) -> bool {
    element
        .tag_name()
        .namespace()
        .is_some_and(|namespace| namespace.starts_with(om_core::models::CELLML_NAMESPACES))
}

fn enclosing<'a>(node: Node<'a, 'a>, name: &str) -> Option<Node<'a, 'a>> {
    node.ancestors().take(FARTHEST).find(|it| it.tag_name().name() == name)
}

fn in_sbml(math: Node<'_, '_>) -> Option<Owner> {
    let parent = math.parent_element()?;
    let (kind, id) = (parent.tag_name().name(), parent.attribute("id"));
    let reaction = || enclosing(parent, "reaction")?.attribute("id");
    let variable = parent.attribute("variable");
    let of = |path: &[&str], what: &str| Owner::new(path, format!("{what} {}", path[1]));
    let anonymous = |key: &str, what: &str| match id {
        Some(id) => of(&[key, id], what),
        None => Owner::new(&[key], what.into()).numbered(),
    };
    let mut owner = match kind {
        "functionDefinition" => of(&["function", id?], "function"),
        "initialAssignment" => of(&["initial", parent.attribute("symbol")?], "initial value of"),
        "assignmentRule" => of(&["rule", variable?], "assignment rule of"),
        "rateRule" => of(&["rule", variable?], "rate rule of"),
        "algebraicRule" => anonymous("algebraic", "algebraic rule"),
        "constraint" => anonymous("constraint", "constraint"),
        "kineticLaw" => of(&["reaction", reaction()?], "kinetic law of"),
        "stoichiometryMath" => {
            let species = parent.parent_element()?.attribute("species")?;
            of(&["reaction", reaction()?, species], &format!("stoichiometry of {species} in"))
        }
        "trigger" | "delay" | "priority" | "eventAssignment" => {
            let event = enclosing(parent, "event")?;
            let place = || event.prev_siblings().filter(Node::is_element).count().to_string();
            let id = event.attribute("id").map_or_else(place, String::from);
            match variable {
                Some(name) => {
                    of(&["event", &id, "set", name], &format!("assignment to {name} in event"))
                }
                None => of(&["event", &id, kind], &format!("{kind} of event")),
            }
        }
        _ => return None,
    };
    // The package `comp` keeps further models beside the main one.
    if let Some(model) = enclosing(parent, "modelDefinition").and_then(|it| it.attribute("id")) {
        owner.path.insert(0, model.into());
        owner.words = owner.words.map(|words| format!("{words} in model {model}"));
    }
    Some(owner)
}

fn in_cellml(math: Node<'_, '_>, formula: Option<&Object>) -> Option<Owner> {
    let component = enclosing(math, "component")?.attribute("name")?;
    if let Some(variable) = enclosing(math, "reset").and_then(|it| it.attribute("variable")) {
        let part = math.parent_element()?.tag_name().name();
        let words = format!("{part} of {variable} in component {component}");
        return Some(Owner::new(&[component, variable, part], words));
    }
    let words = format!("component {component}");
    Some(match formula.and_then(subject) {
        Some(variable) => Owner::new(&[component, variable], words),
        None => Owner::new(&[component], words).numbered(),
    })
}

/// The variable that is the left side of an equation, or whose derivative is.
fn subject(equation: &Object) -> Option<&str> {
    let left = equation
        .without_attributes()
        .arguments_of("relation1", "eq")?
        .first()?
        .without_attributes();
    let derivative = || {
        let (operator, arguments) = left.as_application()?.head().without_attributes().as_call()?;
        let body = arguments.last()?.as_binding()?.body().without_attributes();
        body.as_variable().filter(|_| operator.cd() == "calculus1")
    };
    left.as_variable().or_else(derivative).map(|name| name.as_str())
}

fn in_dictionary(object: Node<'_, '_>) -> Option<Owner> {
    if let Some(name) = enclosing(object, "Signature").and_then(|it| it.attribute("name")) {
        return Some(Owner::new(&[name], format!("signature of {name}")));
    }
    let mut parts = enclosing(object, "CDDefinition")?.children();
    let name = parts.find(|it| it.tag_name().name() == "Name")?.text()?.trim();
    let (key, what) = if enclosing(object, "FMP").is_some() {
        ("fmp", "property")
    } else {
        ("example", "example")
    };
    Some(Owner::new(&[name, key], format!("{what} of {name}")).numbered())
}

/// The nearest element that has an id or a name, but for the root around it.
fn by_id(wrapper: Node<'_, '_>) -> Option<Owner> {
    let around =
        wrapper.ancestors().skip(1).take(FARTHEST).filter(|it| it.parent_element().is_some());
    [wrapper].into_iter().chain(around).find_map(|element| {
        let keys: &[_] = if element == wrapper { &["id"] } else { &["id", "name", "varID"] };
        let attribute = |key: &&str| {
            element.attributes().find(|it| it.name() == *key && !it.value().is_empty())
        };
        let id = keys.iter().find_map(attribute)?.value();
        Some(Owner::new(&[id], format!("{} {id}", element.tag_name().name())))
    })
}
