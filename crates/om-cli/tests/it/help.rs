//! The layout of the help, and its examples.

use crate::{folder_with, om, om_in};

fn headings(help: &str) -> Vec<&str> {
    help.lines()
        .filter(|line| !line.starts_with(' '))
        .filter_map(|it| it.strip_suffix(':'))
        .collect()
}

#[test]
fn common_options_come_first_and_only_the_long_help_has_the_rare_ones() {
    let (short, long) = (om("convert -h", "").clean(), om("convert --help", "").clean());
    assert_eq!(
        headings(&short),
        ["Arguments", "Options", "Written mathematics", "Writing", "Examples"]
    );
    assert_eq!(
        headings(&long)[4..],
        ["LaTeX, the web and code", "Reading", "Linked data", "Binary", "Limits", "Examples"]
    );
    let options = short.lines().filter_map(|line| line.strip_prefix("  -")?.get(..1));
    assert_eq!(options.collect::<String>(), "eftoh");
    assert!(short.contains("`--help` also lists") && !long.contains("`--help` also lists"));
    assert_eq!(om("help convert", "").clean(), long);
}

#[test]
fn the_examples_run() {
    let model = std::fs::read_to_string(crate::repository().join("docs/enzyme.xml")).unwrap();
    let folder = folder_with(&[
        ("model.sbml", model.as_str()),
        ("paper.tex", r"The area is \[ \pi r^2 \]"),
        ("orders.csv", "price,quantity\n2.5,4\n"),
    ]);
    for command in ["", "convert", "eval"] {
        let help = om(&format!("{command} --help"), "").clean();
        let examples: Vec<_> = help.lines().filter_map(|line| line.strip_prefix("  om ")).collect();
        assert!(examples.len() > 1, "{help}");
        for example in examples {
            om_in(folder.path(), example, "").clean();
        }
    }
}
