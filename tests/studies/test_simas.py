import pytest

from helpers import assert_in_the_manual
from sapal.studies import reproduce


@pytest.fixture(scope="module")
def rows():
    return {row.quantity: row for row in reproduce("simas")}


def test_a_row_fails_only_if_it_is_listed_as_not_reproduced(rows):
    assert [q for q, row in rows.items() if row.within == (row.status == "not reproduced")] == []
    assert sum(row.status == "not reproduced" for row in rows.values()) == 9


def test_table_5(rows):
    for kind, published, limit in (
        ("Bare", (127, 102, 25), 1),
        ("C4", (120, 24, 6), 1),
        ("C3", (120, 36, 6), 3),
    ):
        computed = [
            rows[f"{kind} sediment, {f}"].computed for f in ("mineralisation", "burial", "release")
        ]
        assert computed == pytest.approx(published, abs=limit)


def test_the_default_forms_fit_is_marked_as_one(rows):
    row = rows["Default C4 net production"]
    assert (row.computed, row.status) == (pytest.approx(3310, rel=0.1), "fitted")
    assert 983 < rows["Default C3 above the ground"].computed < 5527
    assert 693 < rows["Default C3 below the ground"].computed < 3515


def test_the_manual_has_these_rows(rows):
    assert_in_the_manual(rows.values())
