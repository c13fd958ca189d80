//! The cases that differ from their key, and why. Each group is a reason and its cases.

use crate::report::Exception;

type Groups = &'static [(&'static str, &'static str)];

pub(super) fn list(groups: Groups) -> Vec<Exception> {
    let cases =
        |&(reason, names): &(_, &'static str)| names.split(' ').map(move |name| (name, reason));
    groups.iter().flat_map(cases).collect()
}

pub(super) const VERDICTS: Groups = &[
    (
        "the fault is in an attribute of presentation markup",
        "w3c-2/ErrorHandling/BadAttribs/badAttribs2.mml \
         w3c-2/ErrorHandling/BadAttribs/badAttribsAction.mml \
         w3c-2/ErrorHandling/BadAttribs/badAttribsVal3.mml \
         w3c-3/ErrorHandling/BadAttribs/badAttribs2.mml \
         w3c-3/ErrorHandling/BadAttribs/badAttribsAction.mml \
         w3c-3/ErrorHandling/BadAttribs/badAttribsVal3.mml",
    ),
    (
        "the fault is in how many children a presentation element has",
        "w3c-2/ErrorHandling/BadChildren/emptyContent1.mml \
         w3c-2/ErrorHandling/NumChildren/mrootE2.mml \
         w3c-2/ErrorHandling/NumChildren/noChildPresentation.mml \
         w3c-3/ErrorHandling/NumChildren/mrootE2.mml \
         w3c-3/ErrorHandling/NumChildren/noChildPresentation.mml",
    ),
];

pub(super) const UNREADABLE: Groups = &[
    (
        "it holds only presentation markup",
        "w3c-2/ErrorHandling/BadAttribs/badAttribsGlyph4.mml \
         w3c-3/ErrorHandling/BadAttribs/badAttribsGlyph4.mml \
         w3c-3/ErrorHandling/BadChildren/emptyContent1.mml \
         w3c-3/ErrorHandling/BadEntities/badEntity1.mml",
    ),
    (
        "its `math` is empty",
        "w3c-3/StrictContent/BasicContentElements/declare/rec-declare1.mml \
         w3c-3/StrictContent/BasicContentElements/declare/rec-declare5.mml",
    ),
];

pub(super) const TWINS: Groups = &[
    (
        "the key drops the `type` of a `ci`, against Rewrite: ci type annotation",
        "rec-compose2 rec-true1 rec-outerproduct1 rec-selector2 rec-transpose1 in2 in3 rec-ci2",
    ),
    (
        "the key drops the condition, against Rewrite: quantifier",
        "rec-forall3 rec-forall5 rec-forall6 rec-forall7 logic5 logic6",
    ),
    (
        "the key uses the condition as a set, against Rewrite: condition",
        "max3 rec-max2 min1 rec-condition1 rec-int5",
    ),
    (
        "the key drops the range and uses the operator as a binder, which its role forbids",
        "rec-int4 rec-product3 sum3",
    ),
    ("the key uses `int` as a binder, against Rewrite: int", "int1"),
    (
        "the key has `funs1`, and no `oriented_interval`, against Rewrite: defint limits",
        "rec-int3 rec-int6 rec-lowlimit1",
    ),
    (
        "the key has `funs1`, and leaves no variable free, against Rewrite: diff and nthdiff",
        "rec-bvar1 rec-diff2",
    ),
    ("the key has a `funs1.lambda` with no variable", "rec-diff1"),
    (
        "the key has `calculus1.partialnthdiff`, which does not exist",
        "partialdiff1 rec-partialdiff3 rec-partialdiff5",
    ),
    (
        "the key has `funs1`, and drops the direction, against Rewrite: limits condition",
        "limit1 limit3 limit4",
    ),
    ("the key has `funs1`, and a direction that the input does not give", "rec-limit8"),
    (
        "the key has `limit1.tendsto`, which does not exist, against Rewrite: tendsto",
        "tendsto3 tendsto6 tendsto9",
    ),
    (
        "the key has `interval`, but the default closure gives `interval_cc`",
        "rec-image1 rec-interval1",
    ),
    ("the key gives `lt` four arguments, against Rewrite: n-ary relations", "rec-reln3"),
    ("the key drops `definitionURL`", "rec-inverse2 rec-csymbol1 rec-csymbol3"),
    ("the key drops `type=\"multiset\"`", "set3"),
    ("the key drops the digits, against Rewrite: cn based_integer", "rec-cn1"),
    (
        "the key takes a random variable for data; the rule for a distribution gives `s_dist1`",
        "rec-sdev1 rec-variance1",
    ),
    ("the key is empty; no rule covers `declare`", "rec-declare1 rec-declare5"),
    ("the input is invalid: it has an `mrow` as an argument", "rec-moment2"),
];

pub(super) const PAIRS: Groups = &[
    ("the example is a pattern, with letters for its base or its constant", "1 3"),
    ("the name is left to the system: the key has `p` for `P`", "4 7"),
    ("the key has `logic1.forall` for `quant1.forall`", "13"),
    ("the key has `reln1` for `relation1`", "22 37"),
    ("the key has `reln1`, and swaps the arguments of `list1.map`", "23"),
    ("the key turns a typed `ci` into a `cn`", "33"),
    ("the key has symbols that do not exist, and the integrand inside `suchthat`", "43"),
    ("the key renames the expression", "44"),
    ("the key puts the free variables inside, against Rewrite: partialdiffdegree", "49"),
];
