//! CSV tables.

use std::io::Read;
use std::ops::ControlFlow;

use om_eval::table::{Summary, Table, TableError};
use om_eval::{Arithmetic, Evaluator};

use crate::{limits, render};

/// The first byte picks the arithmetic, the formula, whether the delimiter is given, and where a
/// pipe is cut.
pub fn table(bytes: &[u8]) {
    let Some((&choice, input)) = bytes.split_first() else { return };
    let arithmetic = [Arithmetic::Ieee, Arithmetic::Textbook][usize::from(choice % 2)];
    let formula = ["$x / $unit_price", "$x + 0.5"][usize::from(choice / 2 % 2)];
    let formula = om_popcorn::from_str(formula).expect("valid Popcorn");
    let evaluator = Evaluator::new().arithmetic(arithmetic).limits(limits());
    let delimiter = [None, None, Some(','), Some(';')][usize::from(choice / 4 % 4)];
    let table = delimiter.into_iter().try_fold(Table::new(), Table::delimiter).expect("valid");
    let run = |column: &str, input: &mut dyn Read| -> Option<(Summary, Vec<u8>)> {
        let calculation = table.clone().column(column).prepare(&evaluator, &formula);
        let (mut output, mut reports) = (Vec::new(), Vec::new());
        let outcome = calculation.expect("a valid formula").run(input, &mut output, |report| {
            reports.push(report);
            ControlFlow::Continue(())
        });
        render(&reports);
        if let Err(TableError::Input(error)) = &outcome {
            render(std::slice::from_ref(error));
        }
        Some((outcome.ok()?, output))
    };

    let outcome = run("first result", &mut &*input);
    let (before, after) = input.split_at(usize::from(choice) % (input.len() + 1));
    assert_eq!(run("first result", &mut before.chain(after)), outcome, "a pipe differs");
    let Some((summary, output)) = outcome else { return };
    let shown = String::from_utf8_lossy(&output);
    let mut rest = output.iter();
    assert!(input.iter().all(|byte| rest.any(|it| it == byte)), "a byte was lost in {shown}");
    // With one more column, another delimiter may be the likelier.
    if delimiter.is_none() {
        return;
    }
    let Some((again, _)) = run("second result", &mut output.as_slice()) else {
        // The fuzzer may learn the heading.
        let mut letters = input.iter().map(u8::to_ascii_lowercase);
        let has_heading = b"second".iter().all(|letter| letters.any(|it| it == *letter));
        return assert!(has_heading, "no table in {shown}");
    };
    assert_eq!(again, summary, "other rows in {shown}");
}
