import pytest
from django.core.management import CommandError, call_command
from ruamel.yaml import YAML

from tests.linetable.tables import HARWICK, build, harwick
from trainer.library import scenarios
from trainer.linetable import COLUMNS, grid_of
from trainer.sim.scenario.line_file import LineFile
from trainer.tables.writing import to_xlsx


def imported(capsys, *arguments):
    call_command("import_line", *arguments)
    out, err = capsys.readouterr()
    return LineFile.model_validate(YAML(typ="base").load(out)), err


def test_the_title_names_the_line_and_notes_go_to_standard_error(tmp_path, capsys):
    (path := tmp_path / "line.csv").write_bytes(f"Harwick line\n{HARWICK}".encode("cp1252"))
    line, err = imported(capsys, path, "--box", "Harwick")
    assert line == build(harwick()).line
    assert "Windows-1252" in err


def test_a_workbook_of_each_shipped_line_gives_that_line(tmp_path, capsys):
    for line in {one.line for one in scenarios().values()}:
        (path := tmp_path / "line.xlsx").write_bytes(to_xlsx({"Line": (COLUMNS, grid_of(line))}))
        flags = (f"--{key}={getattr(line, key)}" for key in ("name", "box", "aspects", "id"))
        assert imported(capsys, path, *flags) == (line, "")


def test_every_fault_is_listed_with_its_row_in_the_file(tmp_path):
    text = "\n" + HARWICK.replace("10m 40ch", "10.4").replace("15,Up Main", "15,Up Mian")
    (path := tmp_path / "line.csv").write_text(text, encoding="utf-8")
    with pytest.raises(CommandError, match=r"row 5, Mileage: '10.4'.*\n.*row 9, Joins.*Up Main\?"):
        call_command("import_line", path)


def test_a_missing_file_is_refused(tmp_path):
    with pytest.raises(CommandError, match="No such file"):
        call_command("import_line", tmp_path / "missing.csv")
