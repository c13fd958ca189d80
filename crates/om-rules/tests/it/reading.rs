use om_rules::{Data, Engine, Reader};
use om_testkit::{for_all, render};
use proptest::collection::vec;
use proptest::sample::select;

use crate::{BICYCLE_DATA, BICYCLE_RULES, computed, turtle};

fn outcome(text: &str) -> String {
    match Reader::new().read(text) {
        Ok(parsed) => {
            render(&parsed.warnings) + &om_rules::to_string(&parsed.rules).unwrap() + "\n"
        }
        Err(error) => render(error.diagnostics()),
    }
}

#[test]
fn every_section_is_read_and_printed() {
    insta::assert_snapshot!(outcome(
        "# A comment
         Prefix: : <urn:x:>   Prefix: ex:<http://example.org/>
         Ontology: <urn:model> <urn:model:2>  Import: <urn:a> Import: ex:b
         ObjectProperty: part Domain: A Range: B
         Class: A /* first */ Annotations: rdfs:label \"Class: no\"
         Constraint: a = @x = 1, ex:b = $v := 2; $v, <urn:y:c> = 3, # why
           or = 4  # no comma
           sin = sin(@sin),
         Class: ex:B SubClassOf: A, <urn:y:C> and part some A, D and E
         Class: Empty
         Class: A Constraint: late = 5"
    ));
}

#[test]
fn each_fault_is_reported_and_reading_goes_on() {
    let cases = [
        "Prefix: : <urn:x:>\nClass: A\nConstraint:\n  a = 1 +,\n  b = (2,\n  c = 3\nClass: B\nConstraint:\n  d 4,\n  e = 5 f = 6,\n  no:g = 7,\n  h = @no:p,\n  i = @@[A and]",
        "Class: A\nConstraint: <urn:p> = 1",
        "Prefix: : <urn:x:>\nClas: A\nConstraint: a = )\nClass:\nSubClassOf:",
        "Prefix: : <urn:x:>\nConstraint: a = 1\nClass: A\n  a = 1",
        "Prefix: ex <urn:x:>\nPrefix: a: urn\nPrefix: b: <urn:1>\nPrefix: b: <urn:2>\n/* open",
    ];
    insta::assert_snapshot!(cases.map(outcome).join("\n"));
}

#[test]
fn rules_in_rdf_are_read_with_their_prefixes() {
    insta::assert_snapshot!(outcome(&turtle(
        ":o sh:declare [ sh:prefix '' ; sh:namespace 'urn:x:' ] .
         :other sh:declare [ sh:prefix '' ; sh:namespace 'urn:y:' ] .
         :via <http://www.w3.org/2002/07/owl#imports> :other .
         :A rdfs:subClassOf :B, [ :some :restriction ] ; r:constraint
           [ r:onProperty :a ; sh:prefixes :o ; r:expressionString '@b + set1:size(@@[C])' ],
           [ r:onProperty :b ; sh:prefixes :via ; r:expressionString '@b + set1:size(@@[C])' ],
           [ r:onProperty :c ; r:expressionString '@sh:b' ],
           [ r:onProperty :d ; r:expression 4 ] ."
    )));
}

#[test]
fn faults_in_rdf_point_into_the_file() {
    insta::assert_snapshot!(outcome(&turtle(
        ":A r:constraint [ r:onProperty :a ; r:expressionString '@b + * 2' ] ,
  [ r:onProperty :b ; r:expressionString \"\\\"a\\\" +\" ] ,
  [ r:onProperty :c ; r:expressionString '1, 2' ] ,
  [ r:onProperty :d ; r:expressionString '@no:p' ] ,
  [ r:onProperty :e ] ,
  [ r:expression 1 ] ,
  [ r:onProperty :f, :g ; r:expression 1 ] .
[] r:constraint [ r:onProperty :a ; r:expression 1 ] ."
    )));
}

#[test]
fn strict_mode_refuses_a_missing_comma() {
    let text = "Prefix: : <urn:x:> Class: A Constraint: a = 1\n b = 2";
    assert_eq!(Reader::new().read(text).unwrap().warnings.len(), 1);
    assert_eq!(
        Reader::new().strict(true).read(text).unwrap_err().diagnostic().code(),
        "missing-comma"
    );
}

#[test]
fn files_read_alike_however_they_were_saved() {
    let text = BICYCLE_RULES.replace("labour", "größe");
    let values = |bytes: &[u8]| {
        let mut data = Data::new();
        Reader::new().read_data(BICYCLE_DATA, &mut data).unwrap();
        computed(&Engine::run(&Reader::new().read(bytes).unwrap().rules, data))
    };
    let expected = values(text.as_bytes());
    assert!(expected.contains(":größe 63 ; :heavyPart :frame ; :retailPrice 447"));
    let utf16 = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin = text.chars().map(|c| c as u8).collect();
    let others = [
        format!("\u{FEFF}{text}"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace(' ', "\u{A0}"),
        text.replace('ö', "o\u{308}"),
    ];
    for bytes in others.map(String::into_bytes).into_iter().chain([utf16, latin]) {
        assert_eq!(values(&bytes), expected);
    }
}

#[test]
fn any_sequence_of_tokens_is_read_or_refused() {
    let tokens = "Class: Constraint: SubClassOf: Prefix: Ontology: Import: Individual: Foo: a : = , \n \r \
                  <urn:a> < > ( ) [ ] @a @@[ 1 + # /* */ \" \\ é \u{A0} and";
    for_all(
        3000,
        vec((select(tokens.split(' ').collect::<Vec<_>>()), select(&["", " ", " "][..])), 0..14),
        |tokens| {
            let body: String = tokens.into_iter().flat_map(<[_; 2]>::from).collect();
            for start in ["Prefix: : <urn:x:> ", "Prefix: : <urn:x:> Class: A Constraint: p = "] {
                if let Ok(rules) = om_rules::from_str(&format!("{start}{body}")) {
                    assert_eq!(
                        om_rules::from_str(&om_rules::to_string(&rules).unwrap()).unwrap(),
                        rules
                    );
                }
            }
        },
    );
}

#[test]
fn a_comment_may_stand_inside_a_formula() {
    let cases = [
        ("1 # it's one\n + 2", "1 + 2"),
        ("# first\r 1 + #\r #* 5\r #--- é\r 2", "1 + 2"),
        ("sum(@@p, ## each \"part\n $x -> 1)", "sum(@@p, $x -> 1)"),
        (
            "if @a < 1 # small, b = 2\n then <urn:y#> else 2 end",
            "if @a < 1 then <urn:y#> else 2 end",
        ),
        ("1 /* it's # no comment */ + # one\n 2", "1 + 2"),
        ("1, #don't\n q = 2 # two\n + 3", "1, q = 2 + 3"),
        ("1 SubClassOf: B # and\n and C", "1 SubClassOf: B, C"),
        ("[\"\\\" # a\", # b\n '''it's\n# c''', '']", r#"["\" \u0023 a", "it's\n\u0023 c", ""]"#),
    ];
    let read = |formula| crate::rules(&format!("Class: A Constraint: p = {formula}"));
    for (commented, plain) in cases {
        assert_eq!(read(commented), read(plain), "{commented}");
    }
    assert_eq!(crate::result("@@[A # or\n or B]", ":a a :A . :b a :B ."), ":a, :b");
    for kept in ["[(1):a, #a]", "1{a:b -> `<c> # d </c>`}"] {
        assert!(om_rules::to_string(&read(kept)).unwrap().contains('#'), "{kept}");
    }
}
