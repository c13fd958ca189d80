//! The WebAssembly module of the npm package `openmath-toolkit`. It has one function, [`call`],
//! which the TypeScript in `package/` hides behind the API of docs/javascript.md.
//!
//! ```
//! let request = r#"{"command": "convert", "kinds": ["text"], "options": {"to": "latex"}}"#;
//! let reply = om_js::call(request, b"1/2", b"");
//! assert!(reply.ends_with(b"\n\\frac{1}{2}\n"));
//! ```

mod commands;
mod evaluation;
mod options;
mod places;
mod playground;
mod report;
mod source;
mod values;
mod writing;

use serde::Deserialize;
use serde_json::json;

use commands::{Call, Command};
use options::Options;
use report::{Report, Stop};
use source::Kind;

#[cfg(target_family = "wasm")]
#[wasm_bindgen::prelude::wasm_bindgen(raw_module = "#legacy")]
extern "C" {
    /// `package/legacy.ts`
    #[wasm_bindgen(js_name = decodeLegacy)]
    fn decode_legacy(encoding: &str, bytes: &[u8]) -> Option<String>;
}

#[derive(Deserialize)]
struct Request {
    command: Command,
    /// One for each input.
    kinds: Vec<Kind>,
    options: Options,
}

/// Runs the JSON `request` on up to two inputs.
///
/// The reply is one line of JSON, and then the bytes that were written, if any. The JSON has the
/// `diagnostics`, and the `result` unless there was an error, or the `misuse` of an option.
#[cfg_attr(target_family = "wasm", wasm_bindgen::prelude::wasm_bindgen)]
pub fn call(request: &str, first: &[u8], second: &[u8]) -> Vec<u8> {
    #[cfg(target_family = "wasm")]
    om_core::format::hosted::HOST.get_or_init(|| decode_legacy);
    let (mut report, mut written) = (Report::default(), Vec::new());
    let outcome = serde_json::from_str(request).map_err(Stop::misuse).and_then(|request| {
        let Request { command, kinds, options } = request;
        report.is_strict = options.strict;
        let inputs = [first, second].into_iter().zip(kinds).collect();
        Call { options: &options, inputs, report: &mut report, written: &mut written }.run(command)
    });
    let mut reply = json!({ "diagnostics": report.diagnostics });
    match outcome {
        Ok(result) => reply["result"] = result,
        Err(Stop::Misuse(message)) => reply["misuse"] = message.into(),
        Err(Stop::Reported) => {}
    }
    [reply.to_string().as_bytes(), b"\n", &written].concat()
}
