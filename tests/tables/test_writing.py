from io import BytesIO

from openpyxl import load_workbook
from openpyxl.utils.escape import unescape

from trainer.tables.writing import to_csv, to_xlsx


def test_csv_guards_text_that_would_be_run_but_not_numbers():
    text = to_csv(["=Name"], [["=1", "+1", "-1", "@a", " =1", "\tx"], [-1, 2.5, None, 'a,"b"\nc']])
    assert text == "'=Name\r\n'=1,'+1,'-1,'@a,' =1,'\tx\r\n" + '-1,2.5,,"a,""b""\nc"\r\n'


def test_xlsx_keeps_text_exactly_and_as_text():
    texts = ["=SUM(A1)", "1E23", "007", "#N/A", " <b>Siân ", "a\0\x1b\r\n\uffff", "_x0041_"]
    sheet = load_workbook(BytesIO(to_xlsx({"One": (["Text"], ([t] for t in texts))})))["One"]
    found = [(unescape(cell.value), cell.data_type) for cell in sheet["A"][1:]]
    assert found == [(text, "s") for text in texts]


def test_xlsx_has_numbers_a_bold_frozen_header_and_widths():
    rows = [["x" * 500, 3, 0.5, None, 10**17 + 1, float("inf")]]
    sheet = load_workbook(BytesIO(to_xlsx({"One": (["Message", "Score"], rows)})))["One"]
    assert [cell.value for cell in sheet[2]][1:] == [3, 0.5, None, "100000000000000001", "inf"]
    assert (sheet.freeze_panes, sheet["A1"].font.b, sheet["A2"].font.b) == ("A2", True, False)
    assert [sheet.column_dimensions[letter].width for letter in "AB"] == [62, 10]


def test_sheet_titles_are_made_acceptable():
    titles = ["York: 1/2", "", "x" * 40, "X" * 41]
    written = load_workbook(BytesIO(to_xlsx({title: (["A"], []) for title in titles})))
    assert written.sheetnames == ["York  1 2", "Sheet", "x" * 31, "X" * 26 + " 2"]
