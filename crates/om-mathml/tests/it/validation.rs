//! The verdicts and the wording of the profiles.

use om_mathml::{Profile, Validator};

use crate::{NAMESPACE, cases, math, problems};

fn transcript(profile: Profile, table: &str) -> String {
    let lines = cases(table).flat_map(|case| {
        let problems = problems(profile, &math(case)).into_iter();
        [case.to_owned()].into_iter().chain(problems.map(|problem| format!("  {problem}")))
    });
    lines.collect::<Vec<_>>().join("\n")
}

#[test]
fn each_profile_has_its_own_verdict() {
    // The profiles that accept: 1, 3, 4 and s for Strict.
    let table = [
        ("$x", "134s"),
        ("#1", "134"),
        ("<cn type='double'>1</>", "134s"),
        ("<cn type='rational'>1<sep/>2</>", "134"),
        ("<ci type='fn'>f</>", "134"),
        ("($f $x)", "34s"),
        ("(<sin/> $x)", "134"),
        ("(<sin/> $x $y)", "34"),
        ("<reln><eq/> $a $b</>", "13"),
        ("<reln><ne/> $a $b</>", "1"),
        ("<declare>$x</>", "13"),
        ("<ci><mi>x</></>", "13"),
        ("<mrow><mi>x</>$y</>", "13"),
        ("(<sin/><mrow>$x</>)", "1"),
        ("(<int/><uplimit>#1</> $f)", "1"),
        ("(<sum/>[$i]<interval>#0 #1</><condition>$P</> $i)", "34"),
        ("<ci other='x'>x</>", "13s"),
        ("<ci intent='x'>x</>", "14"),
        ("<ci xmlns:u='urn:u' u:units='m'>x</>", "134s"),
        ("<csymbol>f</>", "34"),
        ("<csymbol cd='a'>f g</>", "34"),
        ("<bind>$f [$x] $y</>", "34s"),
        ("<bind>$f [$x] $y $z</>", "34"),
        ("($f [$x] $y)", "34"),
        ("<lambda>[<semantics>$x<annotation>t</></>] $x</>", "34"),
        ("<semantics>$x<annotation-xml encoding='MathML-Presentation'><mi>x</></></>", "34s"),
        ("<semantics><mi>x</><annotation-xml encoding='MathML-Content'>$x</></>", "3"),
        ("<semantics>$x<annotation-xml><b xmlns='urn:b'>t</></></>", "34s"),
        ("<cerror><csymbol cd='a'>b</><cs>t</><cbytes>AA==</></>", "34s"),
        ("[$x]", "1"),
    ];
    for (case, expected) in table {
        let document = math(case);
        let accepts = |profile| Validator::new().profile(profile).validate(&document).is_valid();
        let verdicts = Profile::ALL.iter().zip("134s".chars());
        let found: String =
            verdicts.filter(|(profile, _)| accepts(**profile)).map(|(_, mark)| mark).collect();
        assert_eq!(found, expected, "{case}");
    }
}

#[test]
fn mathml3_errors() {
    let table = r##"
(<sine/> $x)
(<sum/>[$i]<uplimit>$n</><lowlimit>#1</> $i)
(<sum/><uplimit>$n</> $f)
(<int/> $y [$x])
(<plus/> one <b xmlns="urn:b"/>)
()
(<degree>#1</> $x)
<plus>$x</>
<interval>#1</>
<lambda>[$x] $a $b</>
<set><degree>#1</></>
(<int/>[$x $y][][<semantics>#1</>] $z)
<piecewise>#1<otherwise>#1</><otherwise>#2</></>
<semantics>$x $y</>
<cerror>$x</>
<cbytes>AA</>
<ci tpye="real" id="1st">x</>
<list order="random"/>
<list><ci id="a">x</><ci id="a">y</></>
<list id="a"><share src="#b"/></><list id="b"><share src="#a"/></>
<mrow><math/><foo/>[$x]</>
"##;
    insta::assert_snapshot!(transcript(Profile::Mathml3, table));
}

#[test]
fn what_cannot_be_meant_is_a_warning() {
    let table = r##"
(<divide/> #1 #2 #3)
(<minus/>)
(<csymbol cd="transc1">cos</> #1 #2)
(<sin/><degree>#2</> $x)
(<log/><logbase>#2</><logbase>#3</> $x)
<reln><plus/> $a $b</>
<cn type="integer">1.5</>
<cn base="8">9</>
<cn type="rational">1</>
<cn type="e-notation">1<sep/>0.5</>
<cn type="hexdouble">12</>
<ci/>
<interval closure="ajar">#1 #2</>
<matrix><matrixrow>#1 #2</><matrixrow>#3</></>
<share src="#nowhere"/>
"##;
    for case in cases(table) {
        let validation = Validator::new().validate(&math(case));
        assert!(validation.is_valid() && !validation.diagnostics().is_empty(), "{case}");
    }
    insta::assert_snapshot!(transcript(Profile::Mathml3, table));
}

#[test]
fn errors_of_the_other_profiles() {
    let mathml1 = "(<divide/> #1 #2 #3)\n(<int/><uplimit>#1</><lowlimit>#0</> $f)\n(<eq/> $a $b)\n(<lcm/> $a)";
    let strict = "(<plus/> #1 <csymbol>f</>)\n<cn type='e-notation'>1</>\n<bind>$f [$x]</>";
    let all = [
        (Profile::Mathml1, mathml1),
        (Profile::Mathml4, "<reln><eq/><fn>$f</></>"),
        (Profile::Strict, strict),
    ];
    insta::assert_snapshot!(all.map(|(profile, table)| transcript(profile, table)).join("\n\n"));
}

#[test]
fn every_math_of_a_host_is_reported_in_one_run() {
    let host = format!(
        "<model>\n  <math xmlns='{NAMESPACE}'><apply><sine/><ci>x</ci></apply></math>\n  \
         <math><ci>y</ci></math>\n</model>\n<math xmlns='{NAMESPACE}'><ne/></math>"
    );
    let validation = Validator::new().validate(&host);
    assert_eq!(validation.math_elements(), 3);
    insta::assert_snapshot!(om_testkit::render(validation.diagnostics()));
}

#[test]
fn an_input_with_no_math_is_an_error() {
    for (input, code) in
        [("", "no-math"), ("<model/>", "no-math"), ("<pi/>", "no-math"), ("<math>", "xml-syntax")]
    {
        let validation = Validator::new().validate(input);
        let errors = validation.diagnostics().iter().filter(|problem| problem.is_error());
        assert_eq!(errors.map(|error| error.code()).collect::<Vec<_>>(), [code], "{input}");
        assert_eq!(validation.math_elements(), 0);
    }
}

#[test]
fn a_slip_for_an_element_outside_the_profile_suggests_nothing() {
    assert_eq!(
        problems(Profile::Strict, &math("<sine/>")),
        ["error[unknown-element] unknown element `sine` @ <sine/>"]
    );
}
