import pytest

from gauge_mcp import as_text, lookup_table
from gauge_mcp.core import library
from tests.support import refusal


def test_the_list_names_every_table_and_each_opens():
    listed = lookup_table().values
    assert [value.id for value in listed] == list(library.ids())
    for value in listed:
        answer = lookup_table(value.value, language="ru")
        assert {citation.uri for citation in answer.citations} == {value.value}
        assert "gauge://tables/" in as_text(answer)


@pytest.mark.parametrize(
    ("arguments", "cells"),
    [
        (("iso-286/grades", 25, 7), [{"IT7": "21"}]),
        (("iso-286/grades", 25, "IT01"), [{"IT01": "0.6"}]),
        (("gost-16085/table-1", 0.4), [{"F": "53", "H": "12", "W": "16", "T_PK": "25"}]),
        (("gost-7951/table-5", 7, 9), [{"Z1_b": "18", "H1_b": "6", "Y1_b": "27.0"}]),
        (("gost-24932/fitting-table-2", 60), [{"t": "-"}, {"t": "1"}, {"t": "2"}]),
    ],
)
def test_matching_rows(arguments, cells):
    assert [citation.cells for citation in lookup_table(*arguments).citations] == cells


def test_rows_bring_their_errata_and_a_long_answer_says_that_it_is_cut():
    assert "Hp" in lookup_table("gost-24853/tolerances", 25, 9).warnings[0]
    assert any("first 100 rows of 143" in note for note in lookup_table("gost-24853/tolerances").notes)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("gost-24853/tolerance",), "Did you mean gost-24853/tolerances?"),
        (("../pyproject",), "there is no table"),
        (("gost-24853/tolerances", 600), "size_mm: "),
        (("gost-24853/tolerances", 25, 3), "grade: "),
        (("iso-286/grades", 25, 19), "no grade 19"),
        (("iso-286/shafts", 25, 7), "grade: iso-286/shafts is not arranged by this"),
        ((None, 25), "need a table"),
    ],
)
def test_refusals(arguments, cause):
    assert cause in refusal(lookup_table, *arguments)
