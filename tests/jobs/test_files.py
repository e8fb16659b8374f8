import pytest

from gauge_mcp.jobs.files import replacing, save_as_new


def test_a_failed_write_leaves_the_old_file_and_no_other(tmp_path):
    path = tmp_path / "out.csv"
    path.write_bytes(b"old")
    with pytest.raises(KeyboardInterrupt), replacing(path) as file:
        file.write(b"half")
        raise KeyboardInterrupt
    assert [(each.name, each.read_bytes()) for each in tmp_path.iterdir()] == [("out.csv", b"old")]


def test_an_error_names_the_file_that_was_asked_for(tmp_path):
    with pytest.raises(OSError, match=r"out\.csv"), replacing(tmp_path / "missing" / "out.csv"):
        pass


def test_a_new_file_never_takes_the_place_of_another(tmp_path):
    paths = [save_as_new(tmp_path / "new", "sheet", "html", content) for content in (b"1", b"2", b"3")]
    assert {path.name: path.read_bytes() for path in paths} == {
        "sheet.html": b"1",
        "sheet-2.html": b"2",
        "sheet-3.html": b"3",
    }
