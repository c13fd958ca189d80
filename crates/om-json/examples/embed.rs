//! Keeps formulas in a serde type of your own: `cargo run -p om-json --example embed`.

use om_core::Object;
use serde::{Deserialize, Serialize};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Exercise {
    title: String,
    #[serde(with = "om_json")]
    formula: Object,
    steps: Vec<om_json::Embedded>,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let x = Object::variable("x")?;
    let exercise = Exercise {
        title: "Expand".into(),
        formula: 2 * (&x + 1),
        steps: vec![(2 * &x + 2).into()],
    };

    let json = serde_json::to_string_pretty(&exercise)?;
    println!("{json}");
    assert_eq!(serde_json::from_str::<Exercise>(&json)?, exercise);
    Ok(())
}
