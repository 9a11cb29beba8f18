"""Writes workbooks for the tests, with two programs that share nothing with lotwise: openpyxl,
which puts strings in their cells, and XlsxWriter, which shares them as Excel does.

Usage: workbooks.py csv FILE.csv BOOK.xlsx [1904|shared] | seeds FOLDER | NAME BOOK.xlsx
"""
import csv
import datetime
import io
import re
import sys
import zipfile
from typing import Any, Callable

import openpyxl
import xlsxwriter
from openpyxl.utils.datetime import CALENDAR_MAC_1904

SHEET = "xl/worksheets/sheet1.xml"
PARTS = [SHEET, "xl/sharedStrings.xml", "xl/styles.xml", "xl/workbook.xml",
         "xl/_rels/workbook.xml.rels", "_rels/.rels"]
HEADINGS = ["Supplier", "Item", "Price"]


def typed(cell: str) -> Any:
    """The value that a spreadsheet makes of typed text."""
    if re.fullmatch(r"\d{4}-\d\d-\d\d", cell):
        return datetime.date.fromisoformat(cell)
    if re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?", cell):
        return float(cell)
    return cell or None


def book_of(**sheets: list[list[Any]]) -> Any:
    """A cell may be a pair of a value and its number format."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for line, row in enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                if isinstance(value, tuple):
                    sheet.cell(line, column, value[0]).number_format = value[1]
                elif value is not None:
                    sheet.cell(line, column, value)
    return book


def saved(book: Any) -> bytes:
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def with_shared_strings(rows: list[list[Any]]) -> bytes:
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"default_date_format": "dd/mm/yyyy"}) as book:
        sheet = book.add_worksheet()
        for line, row in enumerate(rows):
            sheet.write_row(line, 0, row)
    return stream.getvalue()


def shared() -> bytes:
    return with_shared_strings([HEADINGS, ["Acme", "a\rb", datetime.date(2026, 1, 2), True, "=1"]])


def parts_of(book: bytes) -> bytes:
    """As the fuzz target takes them."""
    with zipfile.ZipFile(io.BytesIO(book)) as archive:
        return b"\0".join(archive.read(part) if part in archive.namelist() else b""
                          for part in PARTS)


def edited(book: Any, part: str, edit: Callable[[str], str]) -> bytes:
    """For what other programs write and openpyxl does not."""
    return rezipped(saved(book), part, edit)


def rezipped(book: bytes, part: str, edit: Callable[[str], str]) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as old, \
            zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            content = old.read(name).decode()
            new.writestr(name, edit(content) if name == part else content)
    return stream.getvalue()


def with_rows(rows: str) -> bytes:
    return edited(book_of(Prices=[HEADINGS]), SHEET,
                  lambda xml: xml.replace("</sheetData>", rows + "</sheetData>"))


def formats() -> bytes:
    return saved(book_of(Prices=[
        ["Spring prices"],
        [],
        [None, "Supplier", "Item", "Remark", "Price", "Discount (%)", "Valid from", "Lead time"],
        [None, "Acme", 4006381333931, None, 1.234, (0.1, "0%"), datetime.datetime(2026, 3, 4, 9)],
        [None, "Acme", (17, "0000"), "a\nb", 0.1 + 0.2, None, 46085, (2, '0" weeks"')],
        [None, "Acme", "tea", "#N/A", (2, "#,##0.00 [$\u20ac-407]"), 5, (46085, "d/m/yy")],
    ]))


def inline() -> bytes:
    return with_rows(
        '<row><c t="inlineStr"><is><t>Acme</t></is></c>'
        '<c t="inlineStr"><is><r><t>cr</t></r><r><t>_x00E8_me</t></r><rPh><t>x</t></rPh></is></c>'
        '<c><f>3/2</f><v>1.5</v></c></row><row r="7"/>'
        '<row r="9"><c r="A9" t="str"><f>A2</f><v>Acme</v></c><c t="inlineStr"><is><t>tea</t></is>'
        '</c><c r="C9" t="n"><v>2.5E-1</v></c><c r="XFD9" s="0"/></row>')


def errors() -> bytes:
    return saved(book_of(Prices=[
        HEADINGS, ["Acme", "milk", "#DIV/0!"], ["Acme", "tea", "=1+1"],
        ["Acme", datetime.date(2026, 1, 2), 1], ["Acme", 12345678901234567890, 1]]))


def sheets() -> bytes:
    book = book_of(Cover=[["Price list"], ["Supplier", "Acme"]],
                   Items=[["Name", "Weekly demand", "Cost"], ["milk", 700, 1]],
                   Old=[HEADINGS, ["Acme", "milk", 1]],
                   Prices=[HEADINGS, ["Acme", "milk", 2]])
    book["Old"].sheet_state = "hidden"
    return saved(book)


def twins() -> bytes:
    return saved(book_of(North=[HEADINGS, ["A", "milk", 1]], South=[HEADINGS, ["B", "milk", 2]]))


def stating_size(size: int) -> bytes:
    """A workbook whose directory says that its sheet unpacks to this size."""
    data = bytearray(with_rows("<row/>" * 100000))
    at = data.rindex(SHEET.encode()) - 22
    data[at:at + 4] = size.to_bytes(4, "little")
    return bytes(data)


def archive_of(name: str) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr(name, "x")
    return stream.getvalue()


BOOKS: dict[str, Callable[[], bytes]] = {
    "formats": formats,
    "inline": inline,
    "errors": errors,
    "sheets": sheets,
    "twins": twins,
    "huge": lambda: stating_size(600 << 20),
    "understated": lambda: stating_size(1000),
    "entities": lambda: edited(book_of(A=[HEADINGS]), SHEET,
                               lambda xml: '<!DOCTYPE x [<!ENTITY a "b">]>' + xml),
    "lost-string": lambda: with_rows('<row><c t="s"><v>99</v></c></row>'),
    "xlsb": lambda: archive_of("xl/workbook.bin"),
    "zip": lambda: archive_of("prices.csv"),
    "steps": lambda: edited(book_of(A=[HEADINGS, ["Acme", "milk", 2]]), PARTS[4], lambda xml: (
        xml.replace('"/xl/worksheets/', '"../xl/./worksheets/').replace('"styles', '"./styles'))),
    "iso": lambda: with_rows('<row><c t="d"><v>2026-12-20T18:30:00.000</v></c>'
                             '<c t="d"><v>2026-12-20T00:00:00</v></c>'
                             '<c t="d"><v>18:30:00</v></c></row>'),
}


def write(path: str, content: bytes) -> None:
    with open(path, "wb") as file:
        file.write(content)


def main(what: str, *arguments: str) -> None:
    if what == "csv":
        with open(arguments[0], newline="", encoding="utf-8") as file:
            rows = [[typed(cell) for cell in row] for row in csv.reader(file)]
        book = book_of(Sheet1=rows)
        if "1904" in arguments[2:]:
            book.epoch = CALENDAR_MAC_1904
        write(arguments[1], with_shared_strings(rows) if "shared" in arguments[2:] else saved(book))
    elif what == "seeds":
        for make in formats, inline, errors, twins, shared:
            write(f"{arguments[0]}/{make.__name__}.xlsx", make())
            write(f"{arguments[0]}/{make.__name__}", parts_of(make()))
    else:
        write(arguments[0], BOOKS[what]())


if __name__ == "__main__":
    main(*sys.argv[1:])
