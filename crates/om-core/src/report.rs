//! Diagnostics as people read them, drawn by ariadne.

use std::fmt::Write;

use ariadne::{CharSet, Color, Config, IndexType, Report, ReportKind, Source};

use crate::position::Excerpt;
use crate::{Diagnostic, Label};

impl Diagnostic {
    /// The report that `om` prints: message, `file:line:column`, the source underlined, and help.
    ///
    /// ```
    /// use om_core::Diagnostic;
    ///
    /// let mut problems = [Diagnostic::error("example", "no such name").with_label(4..5, "here")];
    /// Diagnostic::locate_all(&mut problems, "2 * y");
    /// assert!(problems[0].render("formula.pop", false).contains("formula.pop:1:5"));
    /// ```
    pub fn render(&self, file: &str, color: bool) -> String {
        let (tint, code) = if self.is_error() { (Color::Red, 31) } else { (Color::Yellow, 33) };
        let heading = format!("{}[{}]", self.severity(), self.code());
        let heading = if color { format!("\x1b[1;{code}m{heading}\x1b[0m") } else { heading };
        let mut report = format!("{heading}: {}\n", printable(self.message()));
        for label in self.labels() {
            let message = printable(label.message());
            match &label.excerpt {
                Some(excerpt) => report += &draw(label, excerpt, file, color.then_some(tint)),
                None => {
                    let colon = if message.is_empty() { "" } else { ": " };
                    let _ = writeln!(
                        report,
                        "  at {file}, byte {}{colon}{message}",
                        label.span().start
                    );
                }
            }
        }
        if self.labels().is_empty() && !file.is_empty() {
            let _ = writeln!(report, "  in {file}");
        }
        if let Some(help) = self.help() {
            let _ = writeln!(report, "  help: {}", printable(help));
        }
        report
    }
}

/// One label on its own excerpt, so that the cost does not depend on the size of the input.
fn draw(label: &Label, excerpt: &Excerpt, file: &str, tint: Option<Color>) -> String {
    let span = label.span();
    let index =
        |offset: usize| excerpt.text.floor_char_boundary(offset.saturating_sub(excerpt.start));
    let (start, end) = (index(span.start), index(span.end.max(span.start)));
    let ellipsis = |clipped| if clipped { "…" } else { "" };
    let mut line = ellipsis(excerpt.clipped.0).to_owned() + &one_line(&excerpt.text[..start]);
    let from = line.len();
    line += &one_line(&excerpt.text[start..end]);
    let to = line.len();
    // The last space gives a label at the end of the line something to underline.
    let _ = write!(line, "{}{} ", one_line(&excerpt.text[end..]), ellipsis(excerpt.clipped.1));
    let range = from..line.ceil_char_boundary(to.max(from + 1));

    let message = if label.message().is_empty() { "here" } else { label.message() };
    let mut mark = ariadne::Label::new((PLACE, range.clone())).with_message(one_line(message));
    if let Some(tint) = tint {
        mark = mark.with_color(tint);
    }
    let config = Config::new()
        .with_color(tint.is_some())
        .with_char_set(CharSet::Unicode)
        .with_index_type(IndexType::Byte);
    let source = Source::from(line);
    let report = Report::build(ReportKind::Error, (PLACE, range)).with_config(config);
    let mut drawing = Vec::new();
    // Writing to a vector cannot fail.
    let _ = report.with_label(mark).finish().write((PLACE, source), &mut drawing);

    // ariadne has seen one short line, so its line and column are replaced by the input's.
    let place = excerpt.position;
    let number = place.line.to_string();
    let mut framed = String::new();
    for line in String::from_utf8_lossy(&drawing).lines().skip(1) {
        let line = if let Some((frame, rest)) = line.split_once(PLACE) {
            let close = rest.trim_start_matches(|c: char| c == ':' || c.is_ascii_digit());
            format!("{frame}{file}:{number}:{}{close}", place.column)
        } else if let Some((gutter, source)) =
            line.split_once("1 │").filter(|(gutter, _)| !gutter.contains('│'))
        {
            let _ = writeln!(framed, "{gutter}{number} │{}", source.trim_end());
            continue;
        } else if line.contains('╯') && !line.contains('│') {
            continue;
        } else {
            line.trim_end().to_owned()
        };
        let _ = writeln!(framed, "{:indent$}{line}", "", indent = number.len() - 1);
    }
    framed
}

/// Stands for the file name in ariadne's drawing. No excerpt holds a control character.
const PLACE: &str = "\u{1}";

fn one_line(text: &str) -> String {
    printable(text).replace('\n', " ")
}

/// Input is untrusted: its control characters must not reach a terminal.
fn printable(text: &str) -> String {
    let hidden = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    text.replace(|c| hidden(c) && !matches!(c, '\t' | '\n'), "\u{FFFD}")
}
