use crate::{folder_with, om, om_in};

#[test]
fn every_problem_is_reported_in_one_run() {
    let run = om("check --lines", "arith1.plsu(1)\nsin(1, 2)\nx\n[#a]:a\nmine.f(#gone)\n");
    assert_eq!(run.status, 1);
    insta::assert_snapshot!(run.stderr + &run.stdout);
}

#[test]
fn warnings_alone_succeed() {
    let run = om("check", "sin(1, 2)");
    assert_eq!((run.status, run.stdout.as_str()), (0, "checked 1 object: 0 errors, 1 warning\n"));
    assert_eq!(om("check --strict", "sin(1, 2)").status, 1);
}

#[test]
fn json_messages_are_one_a_line_on_standard_output() {
    let run = om("check --message-format json", "1 +\n  y");
    assert_eq!((run.status, run.stderr.as_str()), (1, ""));
    insta::assert_snapshot!(run.stdout, @r#"{"file":"<stdin>","line":2,"column":3,"severity":"error","code":"unknown-name","message":"unknown name `y`","help":"write `$y` for a variable","offset":6}"#);
}

#[test]
fn mathml_is_validated_under_its_profile() {
    let math =
        "<math xmlns='http://www.w3.org/1998/Math/MathML'><apply><floor/><cn>1</cn></apply></math>";
    let statuses =
        ["", "--profile mathml4", "--profile mathml1", "--profile strict", "--from strict-mathml"]
            .map(|flag| om(&format!("check {flag}"), math).status);
    assert_eq!(statuses, [0, 0, 1, 1, 1]);
}

#[test]
fn a_dictionary_adds_its_symbols() {
    let dictionary = "<CD xmlns='http://www.openmath.org/OpenMathCD'><CDName>shapes</CDName>\
        <CDDefinition><Name>area</Name><Role>application</Role><Description>The area of a figure.</Description>\
        <Example>A square.<OMOBJ><OMA><OMS cd='shapes' name='area'/><OMV name='s'/></OMA></OMOBJ></Example></CDDefinition></CD>";
    let folder = folder_with(&[("shapes.ocd", dictionary)]);
    om_in(folder.path(), "check", "shapes.aera(1)").clean();
    assert!(om_in(folder.path(), "check --cd .", "shapes.aera(1)").stderr.contains("shapes.area"));
    insta::assert_snapshot!(om_in(folder.path(), "symbol shapes.area --cd shapes.ocd", "").clean());
}

#[test]
fn an_unknown_symbol_gets_suggestions() {
    let run = om("symbol arith1.plsu", "");
    assert!(run.status == 1 && run.stderr.contains("`arith1.plus`"), "{run:?}");
}

#[test]
fn only_a_dictionary_may_hold_no_object() {
    assert_eq!(
        ["<CD><CDName>a</CDName></CD>", "<page/>"].map(|xml| om("check", xml).status),
        [0, 1]
    );
}

#[test]
fn latex_is_not_checked_unless_it_is_named() {
    let run = om(r"check -e '\frac{1}{2}'", "");
    assert!(run.status == 1 && run.stderr.contains("(`--from latex`)"), "{run:?}");
    om(r"check --from latex -e '\frac{1}{2}'", "").clean();
}
