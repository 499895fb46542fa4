"""A partner is answered as if no series but its own were carried."""

import json
import random

from drivefit_schemas.partners import Partner
from tests.support.duties import DRUM, INDEXER, KNIFE, realistic_duty

RETIRED = """format = 1
series = "{series}"
[about]
source = "Made up for a test"
retired = true
successor = "{successor}"
"""


def selling(*series):
    return Partner(name="test", series=series)


def test_a_partner_that_lists_every_series_is_answered_as_anyone(desk, ratings):
    everything = selling(*{each.series for each in (*ratings.friction_units, *ratings.couplings)})
    rng = random.Random(16)
    hopeless = INDEXER | {"load_torque_nm": 5000}
    for duty in (hopeless, KNIFE, DRUM, *(realistic_duty(rng) for _ in range(20))):
        assert desk.select(duty, partner=everything) == desk.select(duty)


def test_the_safer_unit_and_the_remedies_for_a_named_unit_are_ones_that_are_sold(desk):
    duty = INDEXER | {"product": "gff-100"}
    assert desk.select(duty)["safer"].startswith("nff")
    selection = desk.select(duty, partner=selling("GFF"))
    assert selection["safer"].startswith("gff")
    assert "nff-" not in json.dumps(selection)


def test_what_is_retired_gives_way_to_what_the_partner_still_sells(another_desk, tmp_path):
    (tmp_path / "krg.toml").write_text(RETIRED.format(series="KRG", successor="KCG"))
    with another_desk(tmp_path) as desk:
        chosen = desk.select(DRUM, partner=selling("KRG", "KSD"))
        named = [
            json.dumps(desk.select(DRUM | {"product": "krg-15"}, partner=selling(*series)))
            for series in (("KRG", "KCG"), ("KRG", "KSD"))
        ]
    assert chosen["items"][0]["product"].startswith("ksd")
    assert ["successor is KCG" in each for each in named] == [True, False]


def test_where_all_that_is_sold_is_retired_no_change_of_duty_is_advised(another_desk, tmp_path):
    (tmp_path / "ems.toml").write_text(RETIRED.format(series="EMS", successor="ESAL"))
    with another_desk(tmp_path) as desk:
        sizing = desk.select(INDEXER | {"kind": "clutch"}, partner=selling("EMS"))["sizing"]
    misses = [each["id"] for each in sizing["candidates"][0]["checks"] if each["status"] != "pass"]
    (told,) = (each["message"] for each in sizing["notes"] if each["code"] == "none_fits")
    assert (misses, told.endswith("is retired.")) == (["retired"], True)
