//! Reading an entry of a phrasebook: its names, its helper and its forms.

use om_core::wording::quote;

use super::entry::{Action, Associativity, Entry, Form};
use super::pattern::{GIVEN, Node, Pattern};
use super::template::{Hole, Joint, Piece, Shape, Slot, Template, Vocabulary};
use crate::Precedence;
use crate::latex::LAYOUTS;
use crate::precedence::{LEVELS, Rank};
use crate::spelling::Spelling;
use om_core::phrasebook::{Field, Fields, Result};

const HELPERS: [&str; 4] = ["function", "operator", "infix", "relation"];
const ENTRY_KEYS: [&str; 7] =
    ["symbol", "distinct", "forms", "precedence", "associativity", "arity", "power-on-name"];
const FORM_KEYS: [&str; 5] = ["match", "as", "always", "layout", "if-tall"];
const TEMPLATE_KEYS: [&str; 6] =
    ["write", "precedence", "associative", "prefix", "tall", "brackets"];
const ASSOCIATIVITIES: [(&str, Associativity); 4] = [
    ("none", Associativity::None),
    ("left", Associativity::Left),
    ("right", Associativity::Right),
    ("both", Associativity::Both),
];

/// Reads a string, which is short for `{ symbol = ... }`, or a table.
pub(super) fn entry(field: &Field<'_>, spelling: &dyn Spelling) -> Result<Entry> {
    let names = Vocabulary { names: &GIVEN[1..], in_form: false, spelling };
    if field.is_string() {
        let symbol = Some(template(field, names)?);
        return Ok(Entry { head: symbol.clone(), symbol, ..Entry::default() });
    }
    let fields = field.long_form()?.only(&[&HELPERS, &ENTRY_KEYS])?;
    let named = |key| fields.get(key).map(|field| template(field, names)).transpose();
    let forms = fields.get("forms").map_or(Ok(Vec::new()), Field::array)?;
    let mut entry = Entry {
        symbol: named("symbol")?,
        distinct: named("distinct")?,
        forms: forms.iter().map(|field| form(field, spelling)).collect::<Result<_>>()?,
        power_on_name: fields.flag("power-on-name")?,
        ..Entry::default()
    };

    let mut helpers = fields.0.iter().filter(|field| HELPERS.contains(&field.key));
    let helper = helpers.next();
    if let (Some(first), Some(second)) = (helper, helpers.next()) {
        return Err(second.misplaced(format!("`{}` cannot go with `{}`", second.key, first.key)));
    }
    check_options(&fields, helper.map(|helper| helper.key))?;
    match helper {
        Some(helper) => add_helper(&mut entry, helper, &fields, names)?,
        None if entry.forms.is_empty() => entry.head = entry.symbol.clone(),
        None => {}
    }
    Ok(entry)
}

/// Refuses an option that would have no effect.
fn check_options(fields: &Fields<'_>, helper: Option<&str>) -> Result<()> {
    let owners: [(&str, &[&str]); 4] = [
        ("precedence", &["infix"]),
        ("associativity", &["infix"]),
        ("arity", &["function", "infix", "relation"]),
        ("power-on-name", &["function", "operator"]),
    ];
    for (option, helpers) in owners {
        if let Some(field) = fields.get(option)
            && !helper.is_some_and(|helper| helpers.contains(&helper))
        {
            let helpers = helpers.join("` or `");
            return Err(field.misplaced(format!("here, `{option}` goes only with `{helpers}`")));
        }
    }
    match fields.get("distinct") {
        Some(field) if fields.get("symbol").is_none() => {
            Err(field.misplaced("`distinct` goes only with `symbol`"))
        }
        _ => Ok(()),
    }
}

fn add_helper(
    entry: &mut Entry,
    helper: &Field<'_>,
    fields: &Fields<'_>,
    names: Vocabulary<'_>,
) -> Result<()> {
    let arity = fields.get("arity").map(Field::count).transpose()?;
    let taking = |least| Pattern::arguments(arity.unwrap_or(least), arity.is_none());
    let arguments = Slot::Named(GIVEN.len());
    if matches!(helper.key, "function" | "operator") {
        entry.head = Some(template(helper, names)?);
        if helper.key == "operator" {
            let least = Rank::of(Precedence::Fraction);
            let argument = Hole { slot: 1, least, argument: true, ..Hole::default() };
            let (holes, slots) = (vec![Hole::default(), argument], vec![Slot::Named(0), arguments]);
            let mut template = from_holes(holes, slots, Precedence::Function);
            template.shape.prefix = true;
            entry.forms.push(Form::new(Pattern::arguments(1, false), Action::Write(template)));
        }
        entry.forms.push(Form::new(taking(0), Action::Call));
        return Ok(());
    }

    if let (Some(field), Some(0 | 1)) = (fields.get("arity"), arity) {
        return Err(field.invalid("an infix operator takes at least 2 arguments"));
    }
    let level = match fields.choice("precedence", &LEVELS)? {
        Some(level) => level,
        None if helper.key == "relation" => Precedence::Relation,
        None => {
            return Err(helper
                .misplaced("an infix operator needs a precedence")
                .with_help("add one such as `precedence = \"sum\"`, to place the brackets"));
        }
    };
    let operator = helper.line()?;
    if let Some(flaw) = names.spelling.flaw(operator) {
        return Err(helper.invalid(flaw));
    }
    let joint = Joint::Markup(format!(" {} ", operator.trim()).into());
    let operands = Hole { least: Rank::above(level), joint, ..Hole::default() };
    let template = from_holes(vec![operands], vec![arguments], level);
    let associativity = fields.choice("associativity", &ASSOCIATIVITIES)?;
    let action = Action::Infix(template, associativity.unwrap_or(Associativity::None));
    entry.forms.push(Form::new(taking(2), action));
    entry.is_relation = helper.key == "relation" && arity.is_none();
    if let (None, Some(bare)) = (&entry.symbol, names.spelling.bare_operator(operator.trim())) {
        let pieces = vec![Piece::Markup(bare.into())];
        entry.symbol = Some(Template { pieces, ..from_holes(vec![], vec![], Precedence::Atom) });
    }
    Ok(())
}

fn from_holes(holes: Vec<Hole>, slots: Vec<Slot>, level: Precedence) -> Template {
    let pieces = holes.into_iter().map(Piece::Hole).collect();
    let shape = Shape { precedence: Some(level), ..Shape::default() };
    Template { pieces, slots, shape, brackets: None, if_tall: None }
}

fn form(field: &Field<'_>, spelling: &dyn Spelling) -> Result<Form> {
    let fields = field.table()?.only(&[&FORM_KEYS, &TEMPLATE_KEYS])?;
    let matcher = fields.get("match").ok_or_else(|| missing(field, "match"))?;
    let pattern = matcher.parse("invalid-pattern", Pattern::parse)?;
    if let Some(always) = fields.get("always")
        && !matches!(pattern.root, Node::Attribution(_))
    {
        return Err(always.misplaced("`always` goes only with a pattern such as `{$value}`"));
    }
    let action = match fields.choice("layout", &LAYOUTS)? {
        Some(layout) => {
            let is_idle = |f: &&Field<'_>| TEMPLATE_KEYS.contains(&f.key) || f.key == "if-tall";
            if let Some(idle) = fields.0.iter().find(is_idle) {
                return Err(idle.misplaced(format!("`{}` cannot go with `layout`", idle.key)));
            }
            Action::Layout(layout)
        }
        None => {
            let vocabulary = Vocabulary { names: &pattern.names(), in_form: true, spelling };
            let mut template = shaped(field, &fields, vocabulary, Vec::new())?;
            if let Some(field) = fields.get("if-tall") {
                let fields = field.table()?.only(&[&TEMPLATE_KEYS])?;
                let tall = shaped(field, &fields, vocabulary, template.slots)?;
                template.slots = tall.slots.clone();
                template.if_tall = Some(tall.into());
            }
            check_slots(field, &template, &pattern)?;
            Action::Write(template)
        }
    };
    let role = fields.get("as").map(Field::line).transpose()?.map(Box::from);
    Ok(Form { pattern, role, always: fields.flag("always")?, action })
}

fn check_slots(field: &Field<'_>, template: &Template, pattern: &Pattern) -> Result<()> {
    for slot in &template.slots {
        if let Slot::Applied(head, _) = slot
            && let head = &pattern.captures[head - GIVEN.len()]
            && head.is_list
        {
            let name = quote(&head.name);
            return Err(field.invalid(format!("{name} is a list, so `of` cannot apply it")));
        }
    }
    Ok(())
}

/// Reads a string, which is short for `{ write = ... }`, or a table.
pub(super) fn template(field: &Field<'_>, vocabulary: Vocabulary<'_>) -> Result<Template> {
    if field.is_string() {
        let parse = |text| Template::parse(text, vocabulary, Shape::default(), Vec::new());
        return field.parse("invalid-template", parse);
    }
    shaped(field, &field.long_form()?.only(&[&TEMPLATE_KEYS])?, vocabulary, Vec::new())
}

fn shaped(
    field: &Field<'_>,
    fields: &Fields<'_>,
    vocabulary: Vocabulary<'_>,
    slots: Vec<Slot>,
) -> Result<Template> {
    let shape = Shape {
        precedence: fields.choice("precedence", &LEVELS)?,
        associative: fields.flag("associative")?,
        prefix: fields.flag("prefix")?,
        ..Shape::default()
    };
    let write = fields.get("write").ok_or_else(|| missing(field, "write"))?;
    let parse = |text| Template::parse(text, vocabulary, shape, slots);
    let mut template = write.parse("invalid-template", parse)?;
    if fields.get("tall").is_some() {
        template.shape.tall = fields.flag("tall")?;
    }
    if let Some(brackets) = fields.get("brackets") {
        let [open, close] = &brackets.array()?[..] else {
            return Err(brackets.invalid("expected two strings for `brackets`"));
        };
        template.brackets = Some([open.line()?.into(), close.line()?.into()]);
    }
    Ok(template)
}

fn missing(field: &Field<'_>, key: &str) -> om_core::Diagnostic {
    field.misplaced(format!("the key `{key}` is missing"))
}
