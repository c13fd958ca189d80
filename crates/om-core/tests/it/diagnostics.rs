use om_core::Diagnostic;

fn located(source: &str, span: om_core::Span) -> Diagnostic {
    let mut diagnostics =
        [Diagnostic::warning("example", "something").with_label(span, "this").with_help("try so")];
    Diagnostic::locate_all(&mut diagnostics, source);
    diagnostics[0].clone()
}

#[test]
fn lines_end_in_any_way_and_columns_count_characters() {
    for source in ["a\nb\néé!", "a\r\nb\r\néé!", "a\rb\réé!"] {
        let at = source.len() - 1;
        assert_eq!(located(source, at..at + 1).to_string(), "line 3, column 3: something");
    }
}

#[test]
fn a_report_shows_only_a_safe_piece_of_a_long_line() {
    let source = "\n".repeat(1233) + &"ab".repeat(5000) + "\u{1B}[31m\tHERE" + &"cd".repeat(5000);
    let at = source.find("HERE").unwrap();
    insta::assert_snapshot!(located(&source, at..at + 4).render("file", false));
}

#[test]
fn colour_changes_nothing_else() {
    let diagnostic = located(&("\n".repeat(20) + "1 │ one two"), 26..29);
    let coloured = diagnostic.render("file", true);
    let plain: String = format!("m{coloured}")
        .split('\u{1B}')
        .map(|piece| piece.split_once('m').unwrap().1)
        .collect();
    assert_ne!(plain, coloured);
    assert_eq!(
        plain.lines().map(str::trim_end).collect::<Vec<_>>(),
        diagnostic.render("file", false).lines().collect::<Vec<_>>()
    );
}

#[test]
fn a_diagnostic_that_was_not_located_gives_its_byte() {
    let diagnostic = Diagnostic::error("example", "something").with_label(7..8, "this");
    assert_eq!(
        diagnostic.render("file", false),
        "error[example]: something\n  at file, byte 7: this\n"
    );
}
