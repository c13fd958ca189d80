//! The shapes of `shapes.txt`: inputs of any size for notations, evaluation, tables, models and rules.

mod work;

pub(crate) use work::{Job, Outcome};

/// Deep shapes then stay below the default limit at ten times the size.
const USUAL_SIZE: usize = 200;
/// Where numbering starts, so that names are as long at either size.
const FIRST: usize = 10_000;

#[rustfmt::skip]
const PHRASES: [(&str, &str); 5] = [
    ("⏎", "\n"),
    ("⟦sbml⟧", r#"<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2"><model>"#),
    ("⟦cellml⟧", r#"<model xmlns="http://www.cellml.org/cellml/2.0#" name="m">"#),
    ("⟦math⟧", r#"<math xmlns="http://www.w3.org/1998/Math/MathML">"#),
    ("⟦rules⟧", "Prefix: : <urn:x:>\n"),
];

pub(crate) struct Shape {
    pub(crate) work: &'static str,
    pub(crate) name: &'static str,
    pub(crate) size: usize,
    template: &'static str,
}

pub(crate) fn all() -> Vec<Shape> {
    let (mut works, mut shapes) = ("", Vec::new());
    for line in include_str!("shapes.txt").lines().filter(|line| !line.starts_with('#')) {
        if let Some(heading) = line.strip_prefix('[') {
            works = heading.trim_end_matches(']');
        } else if let Some((name, template)) = line.split_once(": ") {
            let (name, size) = name.split_once(" (").map_or((name, USUAL_SIZE), |(name, size)| {
                (name, size.trim_end_matches(')').parse().expect("a size"))
            });
            shapes.extend(works.split(", ").map(|work| Shape { work, name, size, template }));
        }
    }
    shapes
}

impl Shape {
    pub(crate) fn job(&self, size: usize) -> Job {
        work::job(self.work, self.text(size), (FIRST..FIRST + size).map(letters))
    }

    pub(crate) fn expects_errors(&self) -> bool {
        self.name.contains("errors")
    }

    fn text(&self, size: usize) -> String {
        let mut text = String::new();
        for (index, part) in self.template.split(['«', '»']).enumerate() {
            for number in FIRST..FIRST + if index % 2 == 0 { 1 } else { size } {
                text += &part
                    .replace('§', &number.to_string())
                    .replace('¶', &(number + 1).to_string())
                    .replace('¤', &letters(number));
            }
        }
        for (mark, number) in [("⟦first⟧", FIRST), ("⟦last⟧", FIRST + size), ("⟦size⟧", size)]
        {
            text = text.replace(mark, &number.to_string());
        }
        PHRASES.iter().fold(text, |text, (mark, phrase)| text.replace(mark, phrase))
    }
}

fn letters(number: usize) -> String {
    number.to_string().bytes().map(|digit| char::from(digit - b'0' + b'p')).collect()
}
