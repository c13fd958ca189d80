//! Builds a formula, changes it and prints it: `cargo run -p om-popcorn --example build_and_print`.

use om_core::{Binding, Name, Object, symbol};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (x, a) = (Name::new("x")?, Name::new("a")?);
    let body = symbol!("transc1", "sin").apply([x.clone()]).pow(2) + a.clone();
    let function = Object::from(Binding::new(symbol!("fns1", "lambda"), [x], body));
    println!("{}", om_popcorn::to_string(&function)?);
    println!("free: {:?}", function.free_variables());

    // The bound `$x` is renamed, so that it does not capture the new one.
    let shifted = function.substitute([(a, om_popcorn::from_str("$x / 2")?)]);
    println!("{}", om_popcorn::to_string(&shifted)?);
    Ok(())
}
