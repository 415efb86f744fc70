import re

import pytest

from sapal.coupling import Simulation

BUOY = "Time (UTC);Water temp (°F);NO3 (mg/L);Note\n" + "".join(
    f"{day}/01/2020 12:00;{value};0,5;ok\n"
    for day, value in ((13, 50), (14, "-9999"), (15, 59), (16, 68), (17, 50), (28, 41))
)


def block(printed):
    return printed[printed.index("# To paste") :]


def test_it_shows_what_was_understood_and_a_block_that_runs(sapal, tmp_path):
    (tmp_path / "my buoy.csv").write_text(BUOY, encoding="cp1252")
    printed = sapal("inspect", "my buoy.csv")
    for fact in ("encoding +cp1252", "decimal +comma", "day first", "zone +UTC, from the header"):
        assert re.search(fact, printed)
    row = (
        r"Water temp +°F +5 +2020-01-13 12:00 +2020-01-28 12:00 .* 11 d .*41 to 68 +1 missing code"
    )
    assert re.search(row, printed)
    assert re.search(r"# nitrate: .*'mg/L as N' or 'mg/L as NO3'", printed)
    (tmp_path / "run.yaml").write_text("start: 2020-01-15 12:00\n" + block(printed), "utf-8")
    assert Simulation(tmp_path / "run.yaml").get("temperature") == pytest.approx(15)


def test_an_open_question_names_the_option_that_answers_it(sapal, tmp_path):
    (tmp_path / "a.csv").write_text("date,salinity\n03/04/2020,30\n04/04/2020,31\n")
    assert "--set 'date_order=day_first'" in sapal("inspect", "a.csv", status=2)
    printed = sapal(
        "inspect", "a.csv", "--set", "date_order=day_first", "--set", "time_zone=-05:00"
    )
    assert "2020-04-03 05:00" in printed
    assert "date_order: day_first" in block(printed)


def test_a_long_table_gives_a_series_for_each_quantity(sapal, tmp_path):
    rows = [
        f"2020-01-0{day},{row}\n" for day in (1, 2) for row in ("Salinity,30,psu", "Nitrate,4,uM")
    ]
    (tmp_path / "a.csv").write_text("date,parameter,value,unit\n" + "".join(rows))
    (tmp_path / "run.yaml").write_text("start: 2020-01-01\n" + block(sapal("inspect", "a.csv")))
    simulation = Simulation(tmp_path / "run.yaml")
    assert (simulation.get("salinity"), simulation.get("nitrate")) == pytest.approx((30, 4))


@pytest.mark.parametrize(
    "content", [b"", b"\x89PNG\r\n\x1a\n\0\0", b"CDF\x01", b"{}", b"a few words\n"]
)
def test_other_files_end_in_one_message(sapal, tmp_path, content):
    (tmp_path / "file").write_bytes(content)
    assert re.fullmatch(r"sapal: error: file: .*\n", sapal("inspect", "file", status=2))


@pytest.mark.parametrize("folder", ["records", "tides", "hydro", "bathymetry"])
def test_every_real_file_is_understood(sapal, data, folder):
    for path in (data / folder).iterdir():
        assert re.search(r"type: (Records|Tide)|grid: ", block(sapal("inspect", str(path))))
