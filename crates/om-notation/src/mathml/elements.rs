//! From the elements of a formula to its layout.

use om_core::wording::quote;
use om_core::xml::Host;
use om_core::{Diagnostic, with_stack};
use roxmltree::Node;

use super::tokens::{font_named, only_token, text_of};
use crate::layout::{Builder, Gap, Kind, Place, Row, Script};
use crate::problems::{Result, dropped_note, misplaced};
use om_core::letters::Font;

pub(super) type Element<'a> = Node<'a, 'a>;

/// What is written over a letter, and the combining character of that accent.
#[rustfmt::skip]
const ACCENTS: [(&str, char); 11] = [
    ("^ˆ\u{302}∧", '\u{302}'), ("~˜\u{303}∼", '\u{303}'), ("¯ˉ\u{304}", '\u{304}'),
    ("‾_―—–−-─\u{305}\u{332}", '\u{305}'), ("˘\u{306}", '\u{306}'), ("˙.·⋅\u{307}", '\u{307}'),
    ("¨\u{308}", '\u{308}'), ("\u{20DB}", '\u{20DB}'), ("ˇ\u{30C}", '\u{30C}'),
    ("→⟶⇀\u{20D7}\u{20D1}", '\u{20D7}'), ("˚\u{30A}", '\u{30A}'),
];

const BRACES: &str = "⏞⏟︷︸⎴⎵";

pub(super) struct Formula<'a, 't> {
    pub host: &'a Host<'a>,
    pub builder: Builder<'t>,
    /// What an `mstyle` around the element asks for.
    pub font: Option<Font>,
}

pub(super) fn children(
    element: Element<'_>,
) -> impl DoubleEndedIterator<Item = Element<'_>> + Clone {
    element.children().filter(Node::is_element)
}

/// Whether it is a letter, or says that its neighbours are multiplied.
fn is_factor(element: Element<'_>) -> bool {
    let text = || text_of(element);
    match element.tag_name().name() {
        "mi" => text().trim().parse().is_ok_and(|c: char| c.is_alphabetic() && c != 'd'),
        "mo" => text() == "\u{2062}",
        _ => false,
    }
}

impl<'a> Formula<'a, '_> {
    pub(super) fn place(&self, element: Element<'a>) -> Place {
        self.host.span(element.range()).into()
    }

    pub(super) fn element(&mut self, element: Element<'a>) -> Result<()> {
        let (place, font) = (self.place(element), self.font);
        self.font = element.attribute("mathvariant").and_then(font_named).or(font);
        self.builder.enter(place)?;
        with_stack(|| self.by_name(element, place))?;
        self.builder.leave();
        self.font = font;
        Ok(())
    }

    fn by_name(&mut self, element: Element<'a>, place: Place) -> Result<()> {
        match element.tag_name().name() {
            "mi" | "mn" | "mo" | "mtext" | "ms" => self.token(element, place)?,
            "mrow" => self.group(element)?,
            "math" | "mstyle" | "mpadded" | "mtd" => self.contents(element)?,
            "semantics" => children(element).take(1).try_for_each(|shown| self.element(shown))?,
            "maction" => {
                let selection =
                    element.attribute("selection").and_then(|it| it.trim().parse().ok());
                let shown = children(element).nth(selection.unwrap_or(1_usize).saturating_sub(1));
                shown.into_iter().try_for_each(|shown| self.element(shown))?;
            }
            "mphantom" | "maligngroup" | "malignmark" | "none" => {}
            "mspace" if element.attribute("linebreak") == Some("newline") => {
                self.builder.push(Kind::Break, place)
            }
            "mspace" => self.builder.gap(Gap::of_width(element.attribute("width").unwrap_or("0"))),
            "mfrac" => self.fraction(element, place)?,
            "msqrt" => {
                let row = self.row_of(element)?;
                self.builder.push(Kind::Root(row, None), place);
            }
            "mroot" => {
                let [base, degree] = self.parts(element)?;
                let (base, degree) = (self.row(base)?, self.row(degree)?);
                let degree = Some(degree).filter(|&row| !self.builder.is_blank(row));
                self.builder.push(Kind::Root(base, degree), place);
            }
            "msub" | "msup" | "munder" | "mover" | "msubsup" | "munderover" => {
                self.scripts(element, place)?
            }
            "mmultiscripts" => self.multiscripts(element)?,
            "menclose" => self.enclosure(element, place)?,
            "mfenced" => self.fenced(element, place)?,
            "mtable" => self.table(element, place)?,
            name => {
                let message = match name {
                    "merror" => "the program that wrote this formula marked an error in it".into(),
                    _ if super::is_presentation(name) => {
                        format!("{} has no meaning here", quote(name))
                    }
                    _ => format!("{} is no element of Presentation MathML", quote(name)),
                };
                return Err(
                    Diagnostic::error("unknown-element", message).at(self.host.tag_span(element))
                );
            }
        }
        Ok(())
    }

    /// A row does not show, but one that is an operator's whole operand says how far that reaches.
    fn group(&mut self, row: Element<'a>) -> Result<()> {
        let (start, is_operand) = (self.builder.position(), self.builder.awaits_operand());
        self.contents(row)?;
        if is_operand && row.next_sibling_element().is_none() {
            self.builder.enclose_sum(start)?;
        } else if [row.prev_sibling_element(), row.next_sibling_element()]
            .into_iter()
            .flatten()
            .any(is_factor)
            && row
                .parent_element()
                .is_some_and(|it| matches!(it.tag_name().name(), "math" | "mrow"))
        {
            self.builder.check_factor(start);
        }
        if matches!(children(row).take(3).collect::<Vec<_>>()[..], [first, _] if first.tag_name().name() == "mfrac")
        {
            self.builder.enclose_derivative(start)?;
        }
        self.builder.end_group(start);
        Ok(())
    }

    pub(super) fn contents(&mut self, element: Element<'a>) -> Result<()> {
        element.children().try_for_each(|child| match child.text().filter(|_| child.is_text()) {
            Some(text) if !text.trim().is_empty() => {
                Err(misplaced(self.place(child), "this text is in no `mi`, `mn`, `mo` or `mtext`"))
            }
            _ if child.is_element() => self.element(child),
            _ => Ok(()),
        })
    }

    pub(super) fn row(&mut self, element: Element<'a>) -> Result<Row> {
        let outer = self.builder.begin_row();
        self.element(element)?;
        self.builder.end_row(outer)
    }

    fn row_of(&mut self, parent: Element<'a>) -> Result<Row> {
        let outer = self.builder.begin_row();
        self.contents(parent)?;
        self.builder.end_row(outer)
    }

    /// The children of an element that takes just so many.
    fn parts<const N: usize>(&self, element: Element<'a>) -> Result<[Element<'a>; N]> {
        let is_part = |child: &Element<'_>| {
            child.is_element()
                || child.is_text() && child.text().is_some_and(|it| !it.trim().is_empty())
        };
        let parts: Vec<_> = element.children().filter(is_part).collect();
        let count = parts.len();
        parts
            .try_into()
            .ok()
            .filter(|all: &[Element<'_>; N]| all.iter().all(Node::is_element))
            .ok_or_else(|| {
                let message =
                    format!("`{}` takes {N} elements, and has {count}", element.tag_name().name());
                misplaced(self.host.tag_span(element).into(), message)
            })
    }

    fn fraction(&mut self, element: Element<'a>, place: Place) -> Result<()> {
        let [above, below] = self.parts(element)?;
        let (above, below) = (self.row(above)?, self.row(below)?);
        let thickness = element
            .attribute("linethickness")
            .map(|it| it.trim().trim_end_matches(|c: char| c.is_alphabetic() || c == '%'));
        match thickness.and_then(|it| it.parse::<f64>().ok()) {
            Some(0.0) if self.builder.open_bracket() == Some(crate::layout::Bracket::Round) => {
                self.builder.push(Kind::Binomial(above, below), place);
            }
            Some(0.0) => {
                return Err(misplaced(place, "this fraction has no line, and no round brackets"));
            }
            _ => self.builder.push_fraction(above, below, place),
        }
        Ok(())
    }

    fn scripts(&mut self, element: Element<'a>, place: Place) -> Result<()> {
        let name = element.tag_name().name();
        let (base, sub, sup) = match name {
            "msub" | "munder" => self.parts(element).map(|[base, sub]| (base, Some(sub), None))?,
            "msup" | "mover" => self.parts(element).map(|[base, sup]| (base, None, Some(sup)))?,
            _ => self.parts(element).map(|[base, sub, sup]| (base, Some(sub), Some(sup)))?,
        };
        let is_stacked = !name.starts_with("msu");
        let mark = sup.or(sub).filter(|_| is_stacked && name != "munderover").and_then(only_token);
        if let Some(mark) = mark.and_then(|token| text_of(token).trim().parse::<char>().ok()) {
            let accent =
                ACCENTS.iter().find(|(marks, _)| marks.contains(mark)).filter(|_| name == "mover");
            if accent.is_some() || BRACES.contains(mark) {
                let row = self.row(base)?;
                match accent {
                    Some(&(_, accent)) => self.builder.push_accent(accent, row, place),
                    None => self.builder.push_unseen_fence(row, place),
                }
                return Ok(());
            }
        }
        self.base(base)?;
        if is_stacked && !self.builder.takes_limits() {
            sub.into_iter()
                .chain(sup)
                .for_each(|note| self.builder.warn(dropped_note(self.place(note))));
            return Ok(());
        }
        self.attach(sub, sup)
    }

    fn base(&mut self, base: Element<'a>) -> Result<()> {
        let start = self.builder.position();
        self.element(base)?;
        self.builder.end_group(start);
        Ok(())
    }

    fn attach(&mut self, sub: Option<Element<'a>>, sup: Option<Element<'a>>) -> Result<()> {
        let scripts = [(Script::Sup, sup), (Script::Sub, sub)];
        for (script, element) in scripts.into_iter().filter_map(|(script, it)| Some((script, it?)))
        {
            if element.tag_name().name() != "none" {
                let place = self.place(element);
                self.builder.prepare_base(script, place)?;
                let row = self.row(element)?;
                self.builder.attach(script, row, place);
            }
        }
        Ok(())
    }

    fn multiscripts(&mut self, element: Element<'a>) -> Result<()> {
        let parts: Vec<_> = children(element).collect();
        match parts[..] {
            [base, sub, sup] if sub.tag_name().name() != "mprescripts" => {
                self.base(base)?;
                self.attach(Some(sub), Some(sup))
            }
            _ => Err(misplaced(
                self.place(element),
                "only one pair of scripts, after their base, has a meaning",
            )),
        }
    }

    fn enclosure(&mut self, element: Element<'a>, place: Place) -> Result<()> {
        let notation = element.attribute("notation").unwrap_or("longdiv").trim();
        let is_frame =
            |word: &str| word.ends_with("strike") || word.ends_with("box") || word == "circle";
        let row = self.row_of(element)?;
        match notation {
            "radical" => self.builder.push(Kind::Root(row, None), place),
            "top" => self.builder.push_accent('\u{305}', row, place),
            _ if notation.split_whitespace().all(is_frame) => {
                self.builder.push_unseen_fence(row, place)
            }
            _ => {
                return Err(misplaced(
                    place,
                    format!("the notation {} has no meaning here", quote(notation)),
                ));
            }
        }
        Ok(())
    }
}
