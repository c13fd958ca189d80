//! `mtable` and `mfenced`.

use super::elements::{Element, Formula, children};
use super::tokens::{only_token, text_of};
use crate::layout::{Bracket, Kind, Place};
use crate::problems::{Result, misplaced};
use om_core::letters::Font;

/// Whether a closing brace shows right after `table`.
fn is_before_brace(table: Element<'_>) -> bool {
    table.ancestors().take(4).find_map(|element| match element.next_sibling_element() {
        Some(next) => Some(only_token(next).is_some_and(|token| text_of(token).trim() == "}")),
        None => element
            .parent_element()
            .filter(|it| it.tag_name().name() == "mfenced")
            .map(|it| it.attribute("close") == Some("}")),
    }) == Some(true)
}

/// The cells of a row of a table, without its label.
fn cells(line: Element<'_>) -> Vec<Element<'_>> {
    match line.tag_name().name() {
        "mtr" => children(line).collect(),
        "mlabeledtr" => children(line).skip(1).collect(),
        _ => vec![line],
    }
}

impl<'a> Formula<'a, '_> {
    pub(super) fn table(&mut self, table: Element<'a>, place: Place) -> Result<()> {
        let bracket = self.builder.open_bracket();
        if bracket.is_some_and(|it| it != Bracket::Curly) {
            let mut row = |line| cells(line).into_iter().map(|cell| self.row(cell)).collect();
            let lines: Vec<_> = children(table).map(&mut row).collect::<Result<_>>()?;
            self.builder.push_matrix(&lines, place);
            return Ok(());
        }
        for (index, line) in children(table).enumerate() {
            if index > 0 {
                self.builder.push(Kind::Break, self.place(line));
            }
            for (index, cell) in cells(line).into_iter().enumerate() {
                if index > 0 {
                    self.builder.push(Kind::Tab, self.place(cell));
                }
                self.element(cell)?;
            }
        }
        if bracket.is_some() && !is_before_brace(table) {
            self.builder.push(Kind::Close(Bracket::Unseen), place);
        }
        Ok(())
    }

    pub(super) fn fenced(&mut self, element: Element<'a>, place: Place) -> Result<()> {
        let bracket =
            |attribute, default| match element.attribute(attribute).unwrap_or(default).trim() {
                "" => Ok((Bracket::Unseen, None)),
                "||" => Ok((Bracket::DoubleBar, None)),
                "<" | ">" => Ok((Bracket::Angle, None)),
                text => text.parse().ok().and_then(Bracket::of).ok_or_else(|| {
                    misplaced(
                        self.host.tag_span(element).into(),
                        format!("`{attribute}` is no bracket"),
                    )
                }),
            };
        // `]a, b[` is the open interval.
        let facing = |(bracket, opens), wanted| {
            if bracket == Bracket::Square && opens != Some(wanted) {
                Bracket::Round
            } else {
                bracket
            }
        };
        let (open, close) = match (bracket("open", "(")?, bracket("close", ")")?) {
            ((Bracket::Square, Some(false)), (Bracket::Square, Some(true))) => {
                (Bracket::Outward, Bracket::Outward)
            }
            (open, close) => (facing(open, true), facing(close, false)),
        };
        let mut separators =
            element.attribute("separators").unwrap_or(",").chars().filter(|c| !c.is_whitespace());
        let mut separator = None;
        self.builder.push(Kind::Open(open), place);
        for (index, child) in children(element).enumerate() {
            if index > 0 {
                separator = separators.next().or(separator);
                let place = self.place(child);
                separator
                    .into_iter()
                    .try_for_each(|c| self.builder.push_character(c, Font::Math, place))?;
                self.builder.gap(crate::layout::Gap::BLANK);
            }
            self.element(child)?;
        }
        // A table of cases has closed its brace.
        let is_closed = self
            .builder
            .last()
            .is_some_and(|last| matches!(last.kind, Kind::Close(Bracket::Unseen)));
        if !(is_closed && (open, close) == (Bracket::Curly, Bracket::Unseen)) {
            self.builder.push(Kind::Close(close), place);
        }
        Ok(())
    }
}
