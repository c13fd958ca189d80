//! GAP writes values and we read them; we write them and GAP finds them equal to its own.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, bail, ensure};
use om_binary::Dialect;
use om_core::{Document, Integer, Limits, Object, symbol};

use crate::report::{Exception, Report};
use crate::{corpus, tools};

const STANDARD_DIALECT: &[Exception] = &[
    ("polynomials_in_one_ring", "a reference needs the header 0x58, which GAP refuses"),
    ("unicode_string", "GAP drops half of each UTF-16 unit"),
];

type Encode = fn(&Document) -> Result<Vec<u8>>;

const ENCODINGS: [(&str, &[Exception], Encode); 4] = [
    ("xml", &[], |document| xml(document, false)),
    ("compact-xml", &[], |document| xml(document, true)),
    ("binary", STANDARD_DIALECT, |document| binary(document, Dialect::Standard)),
    ("binary-for-gap", &[], |document| binary(document, Dialect::Gap)),
];

pub(super) fn run(_corpus: &Path, report: &mut Report) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let folder = folder.path();
    gap(folder, "WriteValues()")?;

    let mut documents = Vec::new();
    let mut cases = Vec::new();
    for path in corpus::files(folder, &["xml", "bin"])? {
        let file = corpus::name(folder, &path);
        let name = file.split('.').next().unwrap_or_default().to_owned();
        let outcome = read(&path).and_then(|document| {
            let found = document.object().expand_references(&Limits::default())?.without_ids();
            documents.push((name.clone(), file.clone(), document));
            let expected = expected(&name)?;
            ensure!(found == expected, "expected {expected:?}, found {found:?}");
            Ok(())
        });
        cases.push((file, outcome));
    }
    report.check("we read GAP's XML and binary as the expected object", &[], cases);

    for (encoding, _, encode) in ENCODINGS {
        for (_, file, document) in &documents {
            fs::write(folder.join(format!("{file}.{encoding}.om")), encode(document)?)?;
        }
    }
    let verdicts = gap(folder, "CompareValues()")?;
    for (encoding, exceptions, _) in ENCODINGS {
        let cases = documents.chunk_by(|a, b| a.0 == b.0).map(|sources| {
            let outcome = sources.iter().try_for_each(|(_, file, _)| {
                let equal = format!("{file}.{encoding}.om true");
                ensure!(verdicts.lines().any(|line| line == equal), "GAP's value differs");
                Ok(())
            });
            (sources[0].0.clone(), outcome)
        });
        report.check(&format!("GAP finds our {encoding} equal to its value"), exceptions, cases);
    }
    Ok(())
}

fn gap(folder: &Path, call: &str) -> Result<String> {
    let mut command = Command::new("gap");
    // Quiet, with no user settings, and going on after an error instead of waiting for input.
    command.args(["-q", "-r", "-T"]).arg(tools::root().join("xtask/interop/exchange.g"));
    tools::stdout(command.args(["-c", &format!("{call}; QuitGap(0);")]).current_dir(folder))
}

fn read(path: &Path) -> Result<Document> {
    let bytes = fs::read(path)?;
    let objects = match om_binary::is_binary(&bytes) {
        true => om_binary::Reader::new().read(&bytes),
        false => om_xml::Reader::new().read(&bytes),
    };
    Ok(objects.single()?.document)
}

fn xml(document: &Document, compact: bool) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    om_xml::Writer::new().compact(compact).write(document, &mut bytes)?;
    Ok(bytes)
}

fn binary(document: &Document, dialect: Dialect) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    om_binary::Writer::new().dialect(dialect).write(document, &mut bytes)?;
    Ok(bytes)
}

/// The object for each value of `exchange.g`, built without GAP.
fn expected(name: &str) -> Result<Object> {
    let computed =
        |formula: Object| Ok::<_, anyhow::Error>(om_eval::evaluate(&formula)?.to_object());
    let (list, number) = (symbol!("list1", "list"), Object::from);
    let rational = |above: i32, below: i32| symbol!("nums1", "rational").apply([above, below]);
    let row = |entries: [Object; 2]| symbol!("linalg2", "matrixrow").apply(entries);
    let polynomial = |terms: &[(Object, i32, i32)]| {
        let field = symbol!("setname1", "Q").into();
        let ring = symbol!("polyd1", "poly_ring_d").apply([field, number(2)]);
        let terms = terms.iter().map(|(coefficient, x, y)| {
            symbol!("polyd1", "term").apply([coefficient.clone(), number(*x), number(*y)])
        });
        symbol!("polyd1", "DMP").apply([ring, symbol!("polyd1", "SDMP").apply(terms)])
    };
    Ok(match name {
        "small_integers" => {
            list.apply([0, 127, -128, 128, -129, (1 << 31) - 1, -1 << 31, 1i64 << 31])
        }
        "big_integer" => computed(number(2).pow(200) + 1)?,
        "negative_integer" => format!("-1{}7", "0".repeat(299)).parse::<Integer>()?.into(),
        "rational" => rational(-22, 7),
        "big_rational" => computed(number(3).pow(50) / number(2).pow(70))?,
        "string" => Object::string("p<q & \"r\""),
        "long_string" => Object::string("a".repeat(300)),
        "unicode_string" => Object::string("é π"),
        "permutation" => symbol!("permut1", "permutation").apply([2, 3, 1, 5, 4]),
        "matrix" => symbol!("linalg2", "matrix")
            .apply([row([number(1), number(-2)]), row([number(3), rational(4, 5)])]),
        "polynomial" => {
            polynomial(&[(rational(1, 2), 0, 0), (number(-2), 1, 0), (number(1), 3, 0)])
        }
        "bivariate_polynomial" => {
            polynomial(&[(number(1), 0, 0), (number(3), 0, 1), (number(1), 2, 1)])
        }
        "polynomials_in_one_ring" => list.apply([
            polynomial(&[(number(1), 0, 1), (number(1), 2, 0)]),
            polynomial(&[(number(-1), 0, 0), (number(1), 1, 1)]),
        ]),
        "float" => 1.5.into(),
        _ => bail!("exchange.g has a value that is not expected here"),
    })
}
