import openpyxl

from corago_nlp.curation.sheets.workbook import write_workbook
from corago_nlp.curation.sheets.writing import Sheet


def test_rows_fit_their_text_and_a_sheet_is_one_page_wide(tmp_path):
    columns = ["title", "year", "composer", "caption", "warning", "id"]
    captions = ("servo", "figlio del re di Tracia, " * 7, "uno\ndue", "lungo " * 900)
    rows = [["Ezio", "1728", "Auletta", each, None, "r_" + "0" * 60] for each in captions]
    write_workbook(tmp_path / "review.xlsx", [Sheet("relations", columns, rows)])
    tab = openpyxl.load_workbook(tmp_path / "review.xlsx")["relations"]
    assert [tab.row_dimensions[number].height for number in range(2, 6)] == [None, 75, 30, 409]
    assert [tab.column_dimensions[letter].width for letter in "BC"] == [8, 16]
    assert (tab.print_area, tab.print_title_rows) == ("'relations'!$A$1:$E$5", "$1:$1")
    assert tab.sheet_properties.pageSetUpPr.fitToPage
    assert (tab.page_setup.orientation, tab.page_setup.fitToHeight) == ("landscape", 0)
