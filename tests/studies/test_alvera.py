import pytest

from helpers import assert_in_the_manual
from sapal.components import Seaweed
from sapal.core import Preset, assumed
from sapal.studies import reproduce


@pytest.fixture(scope="module")
def rows():
    return {row.quantity: row for row in reproduce("alvera")}


# Table 3 of the paper: gross and net by interpolation, then by erosion and deposition.
TABLE_3 = {
    "Fucus": (531, 286, 918, 654),
    "Ulva": (609, 305, 1460, 1038),
    "Gracilaria": (211, 42, 896, 601),
}


@pytest.mark.parametrize("species", TABLE_3)
def test_table_3(rows, species):
    columns = [(k, m) for m in ("interpolation", "erosion-deposition") for k in ("gross", "net")]
    for (kind, method), published in zip(columns, TABLE_3[species], strict=True):
        row = rows[f"{species} {kind} production, {method}"]
        assert row.published == published
        assert row.computed == pytest.approx(published, rel=0.15, abs=15)
        assert row.status == ("independent" if kind == "gross" and species != "Ulva" else "fitted")


def test_estuary_totals(rows):
    totals = [r for r in rows.values() if r.quantity.startswith("Estuary") and r.status == "fitted"]
    assert [row.computed for row in totals] == pytest.approx([8390, 13770, 8820], rel=0.05)


def test_a_row_fails_only_if_it_is_listed_as_not_reproduced(rows):
    assert [q for q, row in rows.items() if row.within == (row.status == "not reproduced")] == []
    assert [q for q, row in rows.items() if not row.within and "13 boxes" not in q] == []


def test_the_manual_has_these_rows(rows):
    assert_in_the_manual(rows.values())


def test_the_rows_come_from_the_model(monkeypatch):
    feeble = Preset("", {"max_production": (1.0, assumed())})
    monkeypatch.setitem(Seaweed.presets, "ulva_lactuca", feeble)
    expected = (row for row in reproduce("alvera") if row.status != "not reproduced")
    failed = {row.quantity.split()[0] for row in expected if not row.within}
    assert failed == {"Ulva", "Estuary", "Seaweeds"}
