//! Each production of the 1998 grammar, with inputs that it accepts and inputs that it rejects.

use om_mathml::{Profile, Validator};

use crate::{math, problems};

fn is_valid(shorthand: &str) -> bool {
    Validator::new().profile(Profile::Mathml1).validate(&math(shorthand)).is_valid()
}

const PRODUCTIONS: &[(&str, &[&str], &[&str])] = &[
    (
        "Presentation_tags",
        &["<mrow>(<sin/><mstyle>$x</>)</>"],
        &["<mrow>(<sin/><mrow/>)</>", "<mbox/>"],
    ),
    ("Space, S", &["(\t\n\r <sin/> <mspace/> $x )"], &["(<sin/> y $x)", "(\u{A0}<sin/> $x)"]),
    ("Char", &["$𝑥"], &["$\u{1}"]),
    ("_start, _sg", &["<ci any='thing'>x</>"], &["<ci any>x</>"]),
    ("_end, _eg", &["<ci>x</ci >"], &["<ci>x</cn>"]),
    ("_empty, _ey", &["<plus any='thing'/>"], &["<plus>$x</>", "<eq>x</>"]),
    ("math, _mmlall", &["", "$x <eq/> <plus/> [$x] <sep/>"], &["<math/>", "x", "<pi/>"]),
    (
        "_mmlarg",
        &["(<sin/><declare>$a</> $x<declare>$b</>)"],
        &["(<sin/><cos/>)", "(<plus/><declare>$a</>)"],
    ),
    ("_container", &["(<plus/> $x (<sin/> $x) <set/>)"], &["(<plus/><fn>$f</>)"]),
    ("_token", &["(<plus/> $x #1)"], &["(<plus/><csymbol>f</>)"]),
    ("_special", &["<list>(<plus/>)<lambda>[$x] $x</><reln><eq/></></>"], &["<list><bind/></>"]),
    (
        "_constructor",
        &["<vector><interval>#1 #2</><list/><matrix/><matrixrow/><set/><vector/></>"],
        &["<vector><piecewise/></>"],
    ),
    ("_other", &["<condition><set/></><declare>$x</><sep/>"], &["<semantics>$x</>"]),
    (
        "_qualifier",
        &["<lowlimit>#1</><uplimit>#1</>[$x]<degree>#1</><logbase>#1</>"],
        &["<momentabout>#1</>"],
    ),
    ("sep", &["<cn>1<sep/>2</>"], &["<cn>1<sep>2</></>"]),
    (
        "ci, _mdatai",
        &["<ci/>", "<ci>a<msub><mi>v</><mn>0</></></>"],
        &["<ci>a<sep/>b</>", "<ci>#1</>"],
    ),
    ("cn, _mdatan", &["<cn>1<sep/><mn>2</><sep/></>"], &["<cn>$x</>"]),
    (
        "condition",
        &["<condition><reln><eq/></></>", "<condition>(<and/>)</>", "<condition><set/></>"],
        &["<condition>$p</>", "<condition/>", "<condition><set/><set/></>"],
    ),
    (
        "_ispdomain",
        &[
            "(<int/><lowlimit>#0</> $f)",
            "(<int/><lowlimit>#0</><uplimit>#1</> $f)",
            "(<int/><uplimit>#1</> $f)",
            "(<int/><interval>#0 #1</> $f)",
            "(<int/><interval>#0 #1</>)",
            "(<int/><interval>#0 #1</><interval>#0 #1</>)",
            "(<int/><condition><set/></> $f)",
        ],
        &[
            "(<int/><uplimit>#1</><lowlimit>#0</> $f)",
            "(<int/><lowlimit>#0</><lowlimit>#0</> $f)",
            "(<int/><lowlimit>#0</><condition><set/></> $f)",
            "(<int/><interval>#0 #1</><uplimit>#1</> $f)",
            "(<int/><interval>#0 #1</><interval>#0 #1</> $f)",
            "(<int/> $f <lowlimit>#0</>)",
        ],
    ),
    ("apply", &["(<fn>$f</> $x)"], &["()", "($f $x)", "(<eq/> $a $b)"]),
    (
        "_applybody with a condition",
        &["(<max/>[$x][$y]<condition><set/></> $x)", "(<max/><condition><set/></> $x)"],
        &[
            "(<max/>[$x] $x)",
            "(<max/>[$x]<condition><set/></>)",
            "(<max/><condition><set/></> $x $y)",
        ],
    ),
    (
        "_applybody with log",
        &["(<log/> $x)", "(<log/><logbase>#2</> $x)"],
        &["(<log/><degree>#2</> $x)"],
    ),
    (
        "_applybody with moment",
        &["(<moment/>)", "(<moment/><degree>#2</> $x $y)"],
        &["(<moment/> $x <degree>#2</>)"],
    ),
    ("_applybody with root", &["(<root/> $x)", "(<root/><degree>#3</> $x)"], &["(<root/> $x #3)"]),
    (
        "_applybody with limit",
        &["(<limit/> $y)", "(<limit/>[$x][$z]<lowlimit>#0</><condition><set/></> $y)"],
        &["(<limit/><condition><set/></><lowlimit>#0</> $y)", "(<limit/><uplimit>#0</> $y)"],
    ),
    ("reln", &["<reln><eq/></>"], &["<reln/>", "<reln><plus/> $a $b</>"]),
    (
        "_relnbody",
        &["<reln><in/>[$x]<condition><set/></> $a $b</>", "<reln><lt/>[$x] $a $b $c</>"],
        &["<reln><in/><condition><set/></>[$x] $a $b</>", "<reln><lt/><degree>#1</> $a</>"],
    ),
    ("fn, _fnbody", &["<fn>$f</>", "<fn><mo>+</></>"], &["<fn/>", "<fn>$f $g</>", "<fn><sin/></>"]),
    (
        "lambda, _lambdabody",
        &["<lambda>[$x][$y] $x</>"],
        &["<lambda>$x</>", "<lambda>[$x]</>", "<lambda>[$x]<declare>$a</> $x</>"],
    ),
    (
        "declare, _declarebody",
        &["<declare>$f</>", "<declare>$f<fn>$g</></>", "<declare>$v<vector/></>"],
        &["<declare/>", "<declare>#1</>", "<declare>$a #1</>", "<declare>$v<set/><set/></>"],
    ),
    ("interval", &["<interval>#1 #2</>"], &["<interval>#1</>", "<interval>#1 #2 #3</>"]),
    ("set, _lsbody", &["<set/>", "<set>[$x]<condition><set/></> $x</>"], &["<set>[$x] $x</>"]),
    ("list, _lsbody", &["<list>#1 #2</>"], &["<list>[$x]<condition><set/></></>"]),
    ("matrix", &["<matrix><matrixrow/><matrixrow>#1</></>"], &["<matrix>#1</>"]),
    ("matrixrow", &["<matrixrow><plus/><eq/>[$x]</>"], &["<matrixrow><math/></>"]),
    ("vector", &["<vector>#1 #2</>"], &["<vector><plus/></>"]),
    ("lowlimit", &["<lowlimit><reln><eq/></></>"], &["<lowlimit/>"]),
    ("uplimit", &["<uplimit>#1</>"], &["<uplimit>#1 #2</>"]),
    ("bvar", &["[$x]", "[$x<degree>#2</>]"], &["[]", "[#1]", "[$x $y]", "[<degree>#2</> $x]"]),
    ("degree", &["<degree>#1</>"], &["<degree><plus/></>"]),
    ("logbase", &["<logbase>#1</>"], &["<logbase>1</>"]),
];

/// The productions that list elements: their names, the elements, and a use that is accepted and
/// one that is not, with `@` for the element.
const CLASSES: &[(&str, &str, &str, &str)] = &[
    (
        "_relation, _genrel, _genrel2ary, _binaryrel",
        "ne neq",
        "<reln>@ $a $b</>",
        "<reln>@ $a $b $c</>",
    ),
    ("_genrelnary, _naryrel", "eq leq lt geq gt", "<reln>@ $a $b $c</>", "(@ $a $b)"),
    ("_setrel, _setrel2ary", "in notin notsubset notprsubset", "<reln>@ $a $b</>", "<reln>@ $a</>"),
    ("_setrelnary", "subset prsubset", "<reln>@ $a $b $c</>", "(@ $a $b)"),
    ("_seqrel2ary", "tendsto", "<reln>@ $a $b</>", "<reln>@ $a $b $c</>"),
    ("_operator, _funcop, _funcop1ary, _unaryop", "inverse ident", "(@ $a)", "(@ $a $b)"),
    ("_funcopnary, _naryop", "compose", "(@ $a $b $c)", "<reln>@ $a $b</>"),
    ("_arithop, _arithop1ary", "exp factorial minus abs conjugate", "(@ $a)", "(@)"),
    ("_arithop2ary, _binaryop", "quotient divide minus power rem", "(@ $a $b)", "(@ $a $b $c)"),
    ("_arithopnary", "plus times max min gcd", "(@ $a $b $c)", "(@ <degree>#1</> $a)"),
    ("_calcop, _calcop1ary", "ln totaldiff", "(@ $a)", "(@ [$x] $a)"),
    ("_seqop, _ispop", "int sum product", "(@ [$x] $a)", "(@ [$x][$y] $a)"),
    ("_diffop", "diff partialdiff", "(@ [$x][$y] $a)", "(@ $a $b)"),
    (
        "_trigop",
        "sin cos tan sec csc cot sinh cosh tanh sech csch coth arcsin arccos arctan",
        "(@ $a)",
        "(@ $a $b)",
    ),
    ("_statop, _statopnary", "mean sdev var variance median mode", "(@ $a $b $c)", "(@ [$x] $a)"),
    ("_lalgop, _lalgop1ary", "determinant transpose", "(@ $a)", "(@)"),
    ("_lalgopnary", "select selector", "(@ $a $b $c $d)", "(@ <sep/>)"),
    ("_logicop, _logicop1ary", "not", "(@ $a)", "(@ $a $b)"),
    ("_logicop2ary", "implies", "(@ $a $b)", "(@ $a)"),
    ("_logicopnary", "and or xor", "(@)", "<reln>@</>"),
    ("_logicopquant", "forall exists", "(@ [$x]<condition><set/></> (<and/>))", "(@ (<and/>))"),
    ("_logicopquant", "forall exists", "(@ [$x][$y] <reln><eq/></>)", "(@ [$x] $p)"),
    ("_setop, _setop2ary", "setdiff", "(@ $a $b)", "(@ $a $b $c)"),
    ("_setopnary", "union intersect", "(@ $a $b $c)", "(@ <lowlimit>#1</> $a)"),
];

#[test]
fn each_production_accepts_and_rejects() {
    for (production, accepted, rejected) in PRODUCTIONS {
        for case in *accepted {
            assert_eq!(problems(Profile::Mathml1, &math(case)), [""; 0], "{production}: {case}");
        }
        for case in *rejected {
            assert!(!is_valid(case), "{production} accepts {case}");
        }
    }
}

#[test]
fn each_element_of_each_class_accepts_and_rejects() {
    for (production, elements, accepted, rejected) in CLASSES {
        for element in elements.split(' ').map(|name| format!("<{name}/>")) {
            assert!(is_valid(&accepted.replace('@', &element)), "{production} rejects {element}");
            assert!(!is_valid(&rejected.replace('@', &element)), "{production} accepts {element}");
        }
    }
}

#[test]
fn later_operators_are_not_in_the_grammar() {
    for name in ["lcm", "floor", "arcsinh", "card", "approx", "grad", "equivalent", "true"] {
        assert!(!is_valid(&format!("<{name}/>")), "{name}");
    }
}
