"""Reading, writing and checking, with their errors and warnings."""

import io
import os
import pickle
import typing
from pathlib import Path

import pytest

import openmath_toolkit as om
from openmath_toolkit._options import TextFormat

FORMULA = om.parse("sin($x)^2 + 1/2")
WRITTEN_ONLY = {"c", "javascript", "numpy", "perl", "sympy"}
FORMATS = [*typing.get_args(TextFormat), "binary"]


def error_of(function, *arguments, **options):
    with pytest.raises(om.Error) as caught:
        function(*arguments, **options)
    return caught.value


@pytest.mark.parametrize("format", FORMATS)
def test_each_format_is_written_and_read_back(format):
    written = FORMULA.to(format)
    assert isinstance(written, bytes if format == "binary" else str)
    assert om.convert(FORMULA, format) == om.convert("sin($x)^2 + 1/2", format) == written
    if format in WRITTEN_ONLY:
        assert error_of(om.parse, written, format).code == "output-only"
    else:
        assert om.parse(written, format) == FORMULA


def test_the_types_name_every_format():
    names = error_of(FORMULA.to, "tex").help.removeprefix("the formats are ").split(", ")
    assert sorted(names) == sorted(FORMATS)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("u(x+1)", {"format": "latex", "functions": "u"}, "$u($x + 1)"),
        ("KE + e", {"format": "latex", "variables": {"KE", "e"}}, "$KE + $e"),
        (r"\log x", {"log_base": 2}, "log(2, $x)"),
        (r"\log x", {"log_base": "e"}, "ln($x)"),
        (r"\half", {"macros": Path("fixtures/written/macros.tex")}, "1/2"),
        (r"\two", {"macros": r"\newcommand{\two}{2}"}, "2"),
        ('"あ"'.encode("shift_jis"), {"encoding": "shift_jis"}, '"あ"'),
        (bytearray('"é"\r\n'.encode("utf-16")), {}, '"é"'),
        ("\ufeff$x", {}, "$x"),
    ],
)
def test_options_of_reading(text, options, expected):
    assert om.parse(text, **options) == om.parse(expected)


def test_options_of_writing(tmp_path):
    twice = om.parse("sin($x + 1) * ($x + 1)")
    shared = twice.to("popcorn", share=True)
    assert shared == "sin(($x + 1):s1) * #s1"
    assert "#" not in om.convert(shared, "popcorn", expand=True)
    assert "\n" not in twice.to("xml", compact=True)
    assert "def f1(x)" in twice.to("numpy", standalone=True)
    assert "<title>a &amp; b</title>" in twice.to("html", title="a & b")
    assert "annotation" not in twice.to("presentation-mathml", annotations=False)
    assert "block" in twice.to("presentation-mathml")
    assert "block" not in twice.to("presentation-mathml", inline=True)
    erf = om.parse("special.erf($x)")
    assert erf.to("numpy", phrasebooks="fixtures/code/special.toml") == "scipy.special.erf(x)"
    (tmp_path / "own.toml").write_text("version = 1\n[symbols.special]\nerf = 'E'")
    assert erf.to("latex", phrasebooks=[tmp_path]) == "E(x)"
    leak = om.convert(Path("docs/leak.cellml"), "popcorn", drop_attributes=True)
    assert leak == "$i_L = 0.3 * ($V + 54.4)"


def test_code_keeps_an_odd_root_real():
    assert om.parse("x^(1/3)").to("c") == om.convert("x^(1/3)", "c") == "cbrt(x)"
    assert om.parse("$x^(1/3)").to("c") == "pow(x, 1.0 / 3.0)"


def test_convert_keeps_what_the_document_says():
    assert 'id="top"' in om.convert('<OMOBJ id="top"><OMI>1</OMI></OMOBJ>', "xml")


@pytest.mark.parametrize(
    ("options", "kind", "message"),
    [
        ({"function": ["f"]}, TypeError, "did you mean 'functions'"),
        ({"compact": True}, TypeError, "unexpected keyword argument 'compact'"),
        ({"max_depth": "1"}, TypeError, "max_depth"),
        ({"max_depth": -1}, ValueError, "max_depth"),
        ({"log_base": 1}, ValueError, "log_base"),
        ({"binary_dialect": "new"}, ValueError, "not one of 'standard'"),
        ({"functions": "f", "variables": "f"}, ValueError, "both"),
        ({"encoding": "klingon"}, om.Error, "klingon"),
    ],
)
def test_bad_options(options, kind, message):
    with pytest.raises(kind, match=message):
        om.parse("1", **options)


def test_files_of_many_objects(tmp_path):
    path = tmp_path / "é.jsonl"
    objects = [om.Integer(n) for n in range(3)]
    path.write_text(om.convert(objects, "json", compact=True))
    assert om.read(path) == om.read(str(path)) == om.parse_all(path.read_text()) == objects
    with path.open() as text, path.open("rb") as binary:
        assert om.read(text) == list(om.iterparse(binary)) == list(om.iterparse(path)) == objects
    assert error_of(om.parse, path).code == "several-objects"
    assert om.detect(path) == "json"
    with pytest.raises(FileNotFoundError):
        om.read(tmp_path / "absent")
    with pytest.raises(TypeError):
        om.read(0)


@pytest.mark.parametrize("read", [om.read, lambda *a, **k: list(om.iterparse(*a, **k))])
def test_a_bad_object_among_others(read, tmp_path):
    path = tmp_path / "lines.pop"
    path.write_bytes(b"1\r\n2 +\r\n3\r\n")
    error = error_of(read, path, lines=True)
    assert (error.file, error.line) == (str(path), 2)
    with pytest.warns(om.Warning, match="2 +"):
        assert read(path, lines=True, keep_going=True) == [om.Integer(1), om.Integer(3)]


def test_a_stream_is_read_as_it_arrives():
    source, sink = os.pipe()
    with open(source, "rb") as reading, open(sink, "wb", buffering=0) as writing:
        objects = om.iterparse(reading, "xml")
        for n in range(3):
            writing.write(f"<OMOBJ><OMI>{n}</OMI></OMOBJ>\n".encode())
            assert next(objects) == om.Integer(n)


def test_the_exception_of_a_stream_comes_through():
    class Broken(io.RawIOBase):
        def read(self, size):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        next(om.iterparse(Broken(), keep_going=True))
    with pytest.raises(TypeError, match="binary mode"):
        next(om.iterparse(io.StringIO("1")))


def test_a_file_name_is_not_taken_for_a_formula_in_silence(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("model.xml").write_text("<OMOBJ><OMI>1</OMI></OMOBJ>")
    with pytest.warns(om.Warning, match="pathlib.Path"):
        assert om.convert("model.xml", "popcorn") == "model.xml"


def test_an_error_points_at_the_character():
    error = error_of(om.parse, '1 +\n"é😀" + foo', "popcorn")
    assert (error.code, error.line, error.column, error.file) == ("unknown-name", 2, 8, None)
    assert ' 2 │ "é😀" + foo' in str(error) and isinstance(error, ValueError)
    again = pickle.loads(pickle.dumps(error))
    assert (type(again), str(again), again.column) == (om.Error, str(error), 8)


@pytest.mark.parametrize(
    ("text", "options", "keyword"),
    [
        ("[[[1]]]", {"max_depth": 1}, "`max_depth=…`"),
        ("@ex:a", {"format": "popcorn-ld"}, '`prefixes={"ex": IRI}`'),
        (r"\log x", {"format": "latex", "strict": True}, '`log_base="e"`'),
        ("F(x+1)", {"format": "latex", "strict": True}, '`functions=["F"]`'),
    ],
)
def test_help_names_the_keyword(text, options, keyword):
    assert keyword in error_of(om.parse, text, **options).help


def test_a_warning_is_the_callers():
    with pytest.warns(om.Warning) as caught:
        om.parse("1/2x")
    [warning] = caught
    assert (warning.filename, warning.message.code) == (__file__, "ambiguous")
    with pytest.warns(om.Warning, match="encoding"):
        assert om.parse(b'"caf\xe9"') == om.String("café")


def test_a_loss_in_writing_is_a_warning_or_an_error():
    labelled = om.Variable("x", id="a")
    with pytest.warns(om.Warning, match="label-dropped"):
        assert labelled.to("infix") == "x"
    assert error_of(labelled.to, "infix", strict=True).code == "label-dropped"
    assert error_of(om.convert, '1 + "a"', "c").column == 5


def test_check(tmp_path):
    assert om.check("sin($x)") == om.check(r"a \pm b", "latex") == om.check(FORMULA) == []
    found = om.check("sin(1, 2) + arith1.plsu")
    assert [(it.code, it.column) for it in found] == [("wrong-arity", 1), ("unknown-symbol", 13)]
    assert [it.code for it in om.check(om.parse("sin(1, 2)"))] == ["wrong-arity"]
    assert om.check("1 +")[0].severity == "error"
    math = '<math xmlns="http://www.w3.org/1998/Math/MathML"><pi/></math>'
    assert om.check(math) == [] != om.check(math, profile="strict")
    dictionary = Path("crates/om-notation/dictionaries/notation1.ocd").read_text()
    (tmp_path / "own.ocd").write_text(dictionary.replace("notation1", "own"))
    assert om.check("own.nothing") == []
    assert om.check("own.nothing", dictionaries=tmp_path)[0].code == "unknown-symbol"
