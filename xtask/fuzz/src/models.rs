//! SBML and CellML.

use om_model::Language;

use crate::{options, render, through_popcorn};

/// A model that reads gives its equations, values and code, or errors that render.
pub fn model(bytes: &[u8]) {
    let model = match om_model::Reader::new().options(options(bytes)).read(bytes) {
        Ok(model) => model,
        Err(error) => return render(error.diagnostics()),
    };
    render(model.warnings());
    let equations = model.equations();
    assert_eq!(equations.len(), model.equations_with_short_names().len());
    equations.iter().for_each(|equation| through_popcorn(&equation.object));
    render(&model.values().map_or_else(|error| vec![error], |it| it.warnings().to_vec()));
    for language in [Language::NumPy, Language::C] {
        render(&model.code(language).map_or_else(|it| it.into_diagnostics(), |it| it.warnings));
    }
}
