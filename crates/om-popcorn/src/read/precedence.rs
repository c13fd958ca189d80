//! Turns a run of operands and operators into applications, by the operator table.

use chumsky::span::SimpleSpan;
use om_core::Diagnostic;

use super::build::{Arguments, Builder, Expr, Form};
use crate::Dialect;
use crate::operators::{Level, Operator};

/// A run that is being read. It owns the top of the builder's two stacks.
pub(super) enum Chain {
    Lone(Expr),
    Open { first_operator: usize },
}

/// An operator whose last operand may yet go on.
pub(super) struct Pending {
    operator: Operator,
    span: SimpleSpan,
    first_operand: usize,
    /// The operands that have left for the stack of arguments, and how the first of them looked.
    early: Option<(Arguments, SimpleSpan, Form)>,
}

/// An operand takes more room than an argument, so those of a long sum do not wait for its end.
const MOST_WAITING: usize = 32;

impl Builder<'_> {
    #[inline]
    pub(super) fn extend_chain(
        &mut self,
        chain: Chain,
        operator: Operator,
        span: SimpleSpan,
        next: Expr,
    ) -> Chain {
        let first_operator = match chain {
            Chain::Open { first_operator } => first_operator,
            Chain::Lone(first) => {
                self.operands.push(first);
                self.operators.len()
            }
        };
        let row = operator.row();
        let mut continues = false;
        while let Some(top) = self.operators[first_operator..]
            .last()
            .filter(|top| top.operator.row().level >= row.level)
        {
            if top.operator == operator && row.n_ary {
                continues = true;
                break;
            } else if top.operator.row().level == row.level && !row.level.groups_left() {
                self.ungrouped(span, &next);
            }
            self.reduce();
        }
        if !continues {
            let first_operand = self.operands.len() - 1;
            self.operators.push(Pending { operator, span, first_operand, early: None });
        } else if self.operands.len() > MOST_WAITING {
            self.hand_over();
        }
        self.operands.push(next);
        Chain::Open { first_operator }
    }

    #[inline]
    pub(super) fn end_chain(&mut self, chain: Chain) -> Expr {
        match chain {
            Chain::Lone(expr) => expr,
            Chain::Open { first_operator } => {
                while self.operators.len() > first_operator {
                    self.reduce();
                }
                self.operands.pop().expect("a chain has an operand")
            }
        }
    }

    /// Makes arguments of the operands of the last operator, but for the last, which a message may quote.
    fn hand_over(&mut self) {
        let Some(mut pending) = self.operators.pop() else { return };
        let (last, mut operands) = (self.operands.len() - 1, std::mem::take(&mut self.operands));
        let (mut arguments, span, form) = self.opening(&pending, &operands);
        for operand in operands.drain(pending.first_operand..last) {
            arguments = self.push_argument(arguments, operand);
        }
        pending.early = Some((arguments, span, form));
        self.operators.push(pending);
        self.operands = operands;
    }

    /// The arguments of an operator so far, and how its first operand looked.
    #[inline]
    fn opening(&mut self, pending: &Pending, operands: &[Expr]) -> (Arguments, SimpleSpan, Form) {
        let first = &operands[pending.first_operand];
        pending.early.unwrap_or_else(|| (self.begin_arguments(), first.span, first.form))
    }

    /// Applies the last operator to its operands.
    fn reduce(&mut self) {
        let Some(pending) = self.operators.pop() else { return };
        let mut operands = std::mem::take(&mut self.operands);
        let (row, (mut arguments, first, form)) =
            (pending.operator.row(), self.opening(&pending, &operands));
        let end = operands.last().map_or(0, |last| last.span.end).max(pending.span.end);
        let span = SimpleSpan::from(first.start.min(pending.span.start)..end);
        match form {
            Form::Negated if row.level == Level::Power => self.misleading_prefix(first, span),
            Form::Not if row.level >= Level::Relation => self.misleading_prefix(first, span),
            _ => {}
        }
        for operand in operands.drain(pending.first_operand..) {
            arguments = self.push_argument(arguments, operand);
        }
        let application = self.apply(self.atom(row.symbol.clone(), pending.span), arguments, span);
        operands.push(application);
        self.operands = operands;
    }

    /// `-$x^2` and `not $a = $b`: the grammar binds the prefix tighter than most people do.
    #[cold]
    fn misleading_prefix(&mut self, operand: SimpleSpan, whole: SimpleSpan) {
        let text = &self.text[operand.into_range()];
        let prefix = if text.starts_with("not") { "not " } else { "-" };
        let inner = excerpt(
            text.strip_prefix("not")
                .unwrap_or_else(|| &text[text.ceil_char_boundary(1)..])
                .trim_start(),
        );
        let rest = excerpt(&self.text[operand.end..whole.end]);
        let (read, other) =
            (format!("({prefix}{inner}){rest}"), format!("{prefix}({inner}{rest})"));
        self.diagnostics.push(
            Diagnostic::warning("ambiguous", format!("this is read as `{read}`"))
                .with_label(
                    whole.into_range(),
                    format!("`{}` binds tighter than the operator", prefix.trim_end()),
                )
                .with_help(format!("write `{read}` or `{other}`")),
        );
    }

    /// `2^3^2` and `1<2<3`: a second operator where the grammar allows one.
    #[cold]
    fn ungrouped(&mut self, second: SimpleSpan, last: &Expr) {
        let (Some(top), [.., left, middle]) = (self.operators.last(), &self.operands[..]) else {
            return;
        };
        let piece =
            |start: usize, end: usize| excerpt(self.text.get(start..end).unwrap_or_default());
        let (a, b) =
            (piece(left.span.start, middle.span.start), piece(middle.span.start, middle.span.end));
        let c = piece(middle.span.end, last.span.end);
        let mut help = format!("write `({a}{b}){c}` or `{a}({b}{c})`");
        let level = top.operator.row().level;
        if level == Level::Relation {
            help += &format!(", or for a chain `{a}{b} and {b}{c}`");
        }
        let problem = match (level, self.reader.dialect) {
            (Level::Power, Dialect::LinkedData) => {
                Diagnostic::warning("ambiguous", "powers are grouped to the left")
            }
            _ => Diagnostic::error(
                "ambiguous",
                "these operators need brackets to say which comes first",
            ),
        };
        self.diagnostics
            .push(problem.with_label(second.into_range(), "the second operator").with_help(help));
    }
}

/// Source text for a suggestion: short, and on one line.
fn excerpt(text: &str) -> String {
    const END: usize = 20;
    let short = match text.len() {
        0..=50 => text.to_owned(),
        length => {
            [&text[..text.floor_char_boundary(END)], &text[text.ceil_char_boundary(length - END)..]]
                .join("…")
        }
    };
    short.replace(['\n', '\r'], " ")
}
