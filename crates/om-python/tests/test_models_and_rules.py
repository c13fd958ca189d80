import pickle
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import openmath_toolkit as om

RULES = Path("fixtures/rules")
MISSPELT = Path("fixtures/models/other/misspelt.cellml")
BICYCLE = "http://example.org/bicycle#"


def test_a_model_gives_values_and_never_changes():
    model = om.read_model("docs/enzyme.xml")
    assert model.values(Km=Fraction(3))["split"] == 2
    assert model.rates({"Km": np.int64(3)}) == {"S": -1, "P": 2}
    assert model.values()["split"] == pickle.loads(pickle.dumps(model)).values()["split"] == 3
    assert [it.name for it in model.quantities] == list(model.values())
    assert model.quantities[0] == om.Quantity("cell", "compartment", "litre", None, False, False)
    with pytest.raises(om.Error, match="did you mean `Km`"):
        model.values(km=1)
    with pytest.raises(TypeError):
        model.values(Km="1")


def test_equations_and_code_agree_with_the_values():
    model = om.parse_model(Path("docs/enzyme.xml").read_bytes())
    [total] = [it for it in model.equations() if it.section == "Assignments"]
    assert total.object.arguments[1].evaluate(model.values()) == model.values()["total"]
    module = {}
    exec(model.code("numpy", Km=3), module)  # noqa: S102
    assert list(module["rates"](0, module["initial_state"]())) == [-1, 2]
    with pytest.raises(ValueError, match="language"):
        model.code("sympy")


def test_units_and_short_names():
    model = om.read_model("docs/leak.cellml")
    assert str(model.equations(short_names=True)[-1].object) == "$i_L = 0.3 * ($V + 54.4)"
    assert "units" in str(model.equations(units=True)[-1].object)


def test_a_faulty_model():
    with pytest.raises(om.Error) as caught:
        om.read_model(MISSPELT)
    assert list(caught.value.diagnostics) == om.check_model(MISSPELT)
    assert (caught.value.code, caught.value.line) == ("undefined-name", 13)
    assert om.check_model(Path("docs/enzyme.xml")) == []


def test_a_gap_in_a_model_warns_until_it_is_filled():
    text = Path("docs/enzyme.xml").read_text().replace('value="4"', "")
    with pytest.warns(om.Warning):
        assert om.parse_model(text).values()["Vmax"] is None
    with pytest.raises(om.Error, match="no-value"):
        om.parse_model(text, strict=True).values()
    assert om.parse_model(text, strict=True).values(Vmax=4)["split"] == 3


def test_rules_give_exact_values():
    rules, data = om.read_rules(RULES / "bicycle.nwrules"), RULES / "bicycle.ttl"
    results = pickle.loads(pickle.dumps(rules)).run(data)
    assert results["wheel", ":cost"] == dict(results)[BICYCLE + "wheel", BICYCLE + "cost"]
    assert results["wheel", "cost"] == Fraction(879, 10)
    assert len(results) == 14 and ("wheel", "price") not in results and "wheel" not in results
    assert results.get(("unicycle", "cost")) is None
    assert results.explain("wheel", "cost").startswith("cost of wheel = 87.9\n")
    assert ":minutes" in results.to(with_data=True) and ":minutes" not in results.to()
    assert om.parse_rules(rules.to("turtle")).run(data.read_text(), data.read_bytes()) == results


def test_failures_are_raised_unless_the_run_keeps_going():
    rules = om.read_rules(RULES / "orders.nwrules")
    data = RULES / "orders.ttl", RULES / "orders-extras.ttl"
    with pytest.raises(om.Error) as caught:
        rules.run(*data)
    assert (caught.value.code, caught.value.line) == ("check-failed", 32)
    with pytest.warns(om.Warning, match="check-failed"):
        results = rules.run(*data, keep_going=True)
    assert results.problems == caught.value.diagnostics
    assert results["invoice1", "gross"] == Fraction("651.74")
    assert "sh:Violation" in results.report() and "creditLimit" in results.explain("invoice1")


def test_faulty_rules_and_data():
    rules = om.read_rules(RULES / "slips.nwrules")
    found = rules.check(RULES / "bicycle.ttl")
    assert [it.code for it in found] == ["cannot-evaluate", "unknown-term"]
    with pytest.raises(om.Error, match="rules-syntax"):
        om.parse_rules("Class: <a:A> Constraint: = 1", "nwrules")
    with pytest.raises(om.Error, match="rdf-syntax"):
        rules.run("<a> <b>")
    with pytest.raises(om.Error, match="no-rules"):
        om.read_rules(RULES / "bicycle.ttl").run()
    with pytest.warns(om.Warning, match="no-values"):
        assert not om.parse_rules("Class: <a:A> Constraint: <a:p> = 1").run()


def test_an_import_is_read_only_from_a_local_copy():
    text = "Ontology: <a:rules> Import: <a:data> Class: <a:A> Constraint: <a:p> = 1"
    with pytest.warns(om.Warning, match='imports={"a:data": PATH}'):
        om.parse_rules(text).run("<a:x> a <a:A> .")
    assert om.parse_rules(text, imports={"a:data": "<a:x> a <a:A> ."}).run() == {("a:x", "a:p"): 1}
