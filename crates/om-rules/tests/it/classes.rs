use crate::{computed, result, run};

const DATA: &str = "
    :it :has :ann, :bob, :rex, 1, 2.5, 300, 4e0, 'abc', 'a1', 'Hund'@de-AT, true,
        '2020-01-01'^^xsd:date, '2024-06-01'^^xsd:date .
    :Child rdfs:subClassOf :Person .
    :ann a :Person ; :age 41 ; :pet :rex, :tom ; :likes :ann .
    :bob a :Child ; :age 9 ; :pet :tom .
    :cy a :Person .
    :rex a :Dog . :tom a :Cat .";

#[test]
fn descriptions_select_resources_in_a_closed_world() {
    let cases = [
        ("Person", ":ann, :bob, :cy"),
        ("Child or Dog", ":bob, :rex"),
        ("Person and not Child", ":ann, :cy"),
        ("not (Person or It)", ":rex, :tom"),
        ("pet some Dog", ":ann"),
        ("Person that pet only Cat", ":bob, :cy"),
        ("pet value tom", ":ann, :bob"),
        ("age value 9", ":bob"),
        ("age value 9.0", ":bob"),
        ("pet min 2", ":ann"),
        ("Person and pet max 1", ":bob, :cy"),
        ("Person and pet exactly 0 Dog", ":bob, :cy"),
        ("inverse pet some Child", ":tom"),
        ("inverse pet exactly 1", ":rex"),
        ("pet some (inverse pet value bob and Cat)", ":ann, :bob"),
        ("likes Self", ":ann"),
        ("{ann, stranger} or Cat", ":ann, :stranger, :tom"),
        ("age some xsd:integer[>= 9, < 41]", ":bob"),
        ("age some {41, 42}", ":ann"),
        ("age some rdfs:Literal", ":ann, :bob"),
        ("owl:Thing and not Person", ":it, :rex, :tom"),
        ("owl:Nothing", ""),
    ];
    for (description, expected) in cases {
        assert_eq!(result(&format!("@@[{description}]"), DATA), expected, "{description}");
    }
}

#[test]
fn descriptions_filter_the_values_of_a_property() {
    let cases = [
        ("Person", ":ann, :bob"),
        ("xsd:integer", "1, 300"),
        ("xsd:byte", "1"),
        ("xsd:decimal[> 1]", "2.5, 300"),
        ("xsd:double", "4.0e0"),
        ("xsd:boolean", "true"),
        ("xsd:string[minLength 3]", "\"abc\""),
        ("xsd:string[pattern \"[a-z][0-9]\"]", "\"a1\""),
        ("rdf:langString[langRange \"de\"]", "\"Hund\"@de-at"),
        ("xsd:date[> \"2021-12-31\"^^xsd:date]", "\"2024-06-01\"^^xsd:date"),
        ("xsd:string[pattern \"(\"]", "invalid-facet"),
        ("xsd:string[length \"x\"]", "invalid-facet"),
    ];
    for (description, expected) in cases {
        assert_eq!(result(&format!("@@has[{description}]"), DATA), expected, "{description}");
    }
}

#[test]
fn descriptions_see_computed_values_in_place_of_stored_ones() {
    let engine = run(
        "Class: Box Constraint: volume = @side ^ 3, shelf = if @volume > 10 then @(low) else @(high) endif
         Class: Shelf Constraint:
           big = @@[Box and volume some xsd:integer[> 10]],
           used = @@[inverse shelf some Box]",
        ":a a :Box ; :side 2 ; :volume 99 ; :shelf :none . :b a :Box ; :side 3 . :s a :Shelf .",
    );
    assert!(
        computed(&engine).ends_with(":s :big :b ; :used :high, :low ."),
        "{}",
        computed(&engine)
    );
}
