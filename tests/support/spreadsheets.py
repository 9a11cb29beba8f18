"""Writes the same sheets as .xlsx, .xls and .ods, with openpyxl, xlwt and odfpy.

Usage: spreadsheets.py FOLDER [FILE.csv...]    each case and file, in each format
       spreadsheets.py --seeds FOLDER          for the fuzzer
"""
import csv
import datetime
import io
import pathlib
import struct
import sys
import zipfile
from dataclasses import dataclass, field
from typing import Any, Callable

import odf.opendocument
import odf.style
import odf.table
import odf.text
import xlwt
from xlwt.CompoundDoc import XlsDoc

import workbooks
from workbooks import HEADINGS

EPOCH = datetime.datetime(1899, 12, 30)
DAY = datetime.date(2026, 3, 4)


@dataclass
class Shown:
    """A number, its format in Excel, and how OpenDocument gives the same."""
    number: float
    code: str
    text: str
    attributes: dict[str, Any] = field(default_factory=dict)


@dataclass
class Sheet:
    rows: list[list[Any]]
    merges: list[tuple[int, int, int, int]] = field(default_factory=list)  # rows, columns; from 0
    hidden_rows: list[int] = field(default_factory=list)
    is_hidden: bool = False

    def cells(self) -> list[tuple[int, int, Any]]:
        return [(line, column, shown_day(value) if isinstance(value, datetime.date) else value)
                for line, row in enumerate(self.rows) for column, value in enumerate(row)
                if value is not None]


Book = dict[str, Sheet]


def shown_day(day: datetime.date) -> Shown:
    moment = datetime.datetime.fromisoformat(day.isoformat())
    return Shown((moment - EPOCH) / datetime.timedelta(1), "dd/mm/yyyy", f"{day:%d/%m/%Y}",
                 {"valuetype": "date", "datevalue": day.isoformat()})


def money(code: str, text: str, currency: str) -> Shown:
    return Shown(2, code, text, {"valuetype": "currency", "value": 2, "currency": currency})


def as_xlsx(sheets: Book) -> bytes:
    book = workbooks.book_of(**dict.fromkeys(sheets, [[None]]))
    for name, sheet in sheets.items():
        for line, column, value in sheet.cells():
            cell = book[name].cell(line + 1, column + 1, getattr(value, "number", value))
            cell.number_format = getattr(value, "code", "General")
        for top, bottom, left, right in sheet.merges:
            book[name].merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
        for line in sheet.hidden_rows:
            book[name].row_dimensions[line + 1].hidden = True
        book[name].sheet_state = "hidden" if sheet.is_hidden else "visible"
    return workbooks.saved(book)


def xls_stream(sheets: Book, more_records: bytes = b"") -> bytes:
    """`more_records` go at the end of the last sheet."""
    book = xlwt.Workbook()
    styles: dict[str, Any] = {}
    for name, sheet in sheets.items():
        page = book.add_sheet(name, cell_overwrite_ok=True)
        for merge in sheet.merges:
            page.merge(*merge)
        for line, column, value in sheet.cells():
            code = getattr(value, "code", "General")
            style = styles.setdefault(code, xlwt.easyxf(num_format_str=code))
            page.write(line, column, getattr(value, "number", value), style)
        for line in sheet.hidden_rows:
            page.row(line).hidden = True
        page.visibility = int(sheet.is_hidden)
    stream: bytes = book.get_biff_data()
    return stream[:-4] + more_records + stream[-4:]


def compound(stream: bytes) -> bytes:
    file = io.BytesIO()
    XlsDoc().save(file, stream)
    return file.getvalue()


def as_ods(sheets: Book) -> bytes:
    book = odf.opendocument.OpenDocumentSpreadsheet()
    hidden = odf.style.Style(name="hidden", family="table")
    hidden.addElement(odf.style.TableProperties(display="false"))
    book.automaticstyles.addElement(hidden)
    for name, sheet in sheets.items():
        table = odf.table.Table(name=name, stylename="hidden" if sheet.is_hidden else "shown")
        cells = {(line, column): ods_cell(value) for line, column, value in sheet.cells()}
        for top, bottom, left, right in sheet.merges:
            cells[top, left].setAttribute("numberrowsspanned", bottom - top + 1)
            cells[top, left].setAttribute("numbercolumnsspanned", right - left + 1)
            for line in range(top, bottom + 1):
                for column in range(left, right + 1):
                    cells.setdefault((line, column), odf.table.CoveredTableCell())
        for line, values in enumerate(sheet.rows):
            row = odf.table.TableRow(
                visibility="filter" if line in sheet.hidden_rows else "visible")
            for column in range(len(values)):
                row.addElement(cells.get((line, column)) or odf.table.TableCell())
            row.addElement(odf.table.TableCell(numbercolumnsrepeated=16000))
            table.addElement(row)
        book.spreadsheet.addElement(table)
    file = io.BytesIO()
    book.write(file)
    return file.getvalue()


def ods_cell(value: Any) -> Any:
    if isinstance(value, (int, float)):
        value = Shown(value, "General", f"{value:g}")
    attributes = ({"valuetype": "string"} if isinstance(value, str)
                  else value.attributes or {"valuetype": "float", "value": repr(value.number)})
    cell = odf.table.TableCell(**attributes)
    cell.addElement(odf.text.P(text=getattr(value, "text", value)))
    return cell


MONEY = [("[$¥-804]#,##0.00", "¥2.00", "CNY"), ("[$¥-411]#,##0", "¥2", "JPY"),
         ("[$$-1009]#,##0.00", "$2.00", "CAD"), ("[$$-en-AU]0.00", "$2.00", "AUD"),
         ("[$$-409]0.00", "$2.00", "USD"), (r"#,##0\ [$Ft-40E]", "2 Ft", "HUF"),
         (r'#,##0\ "Ft"', "2 Ft", "HUF"), (r"0.00\ [$kr-41D]", "2,00 kr", "SEK"),
         (r"[$kr.-406]\ 0.00", "kr. 2,00", "DKK"), (r"0.00\ [$RON]", "2,00 RON", "RON"),
         ("[$S/-280A]0.00", "S/2.00", "PEN"), (r'_-* 0.00\ "€"_-;\-0', " 2,00 € ", "EUR")]

CASES: dict[str, Book] = {
    "formats": {"Prices": Sheet([
        ["Spring prices"],
        ["Supplier", "Item", "Price", "Discount (%)", "Valid from", "Lead time"],
        ["Acme", Shown(17, "0000", "0017"), 1.234,
         Shown(0.1, "0%", "10 %", {"valuetype": "percentage", "value": 0.1}), DAY,
         Shown(2, 'General" weeks"', "2 weeks")],
        ["Acme", "crème 牛乳 🥛", 12345678.9, None, DAY, Shown(3, r"0\ \w\e\e\k\s", "3 weeks")],
        ["Acme", "tea", 0.07, None, DAY,
         Shown(1.5, "[h]:mm", "36:00", {"valuetype": "time", "timevalue": "PT36H00M00S"})],
    ], merges=[(0, 0, 0, 5)])},
    "money": {"Prices": Sheet([HEADINGS, *(["Acme", f"{code} {i}", money(form, text, code)]
                                           for i, (form, text, code) in enumerate(MONEY))])},
    "crowns": {"Prices": Sheet([HEADINGS, ["Acme", "milk", Shown(2, '0.00" kr"', "2,00 kr")]])},
    "times": {"Times": Sheet([
        ["Supplier", "Item", "Price", "A", "B"],
        ["Acme", "milk", -2, datetime.datetime(2026, 12, 20, 18, 30),
         Shown(18.5 / 24, "h:mm", "18:30", {"valuetype": "time", "timevalue": "PT18H30M00S"})]])},
    "merged": {"Prices": Sheet([
        ["Supplier", "Item", "Price", "Valid from"],
        ["Acme", "milk", 1, DAY], [None, "tea", 2, None], [None, None, None, None],
        [None, "rice", 3, None], ["Best", "milk", 4, None], [None, "tea", None, None],
    ], merges=[(5, 6, 2, 2), (1, 4, 0, 0), (1, 2, 3, 3), (5, 6, 0, 0)], hidden_rows=[4, 6])},
    "tall": {"Count": Sheet([["Item", "Units"], ["milk", 40], [None, None], ["tea", 5]],
                            merges=[(1, 2, 0, 0), (1, 2, 1, 1)])},
    "shared-units": {"Count": Sheet([["Item", "Units", "Lot"], ["milk", 40, "a"],
                                     [None, None, "b"]],
                                    merges=[(1, 2, 0, 0), (1, 2, 1, 1)])},
    "sheets": {"Old": Sheet([HEADINGS, ["Acme", "milk", 1]], is_hidden=True),
               "Cover": Sheet([["Price list"]]),
               "Prés": Sheet([HEADINGS, ["Acme", "milk", 2]])},
    "long": {"Prices": Sheet([HEADINGS, *(
        ["Acme", ("é" if i % 3 else "€🥛") * (i % 30) + f"x{i}", i] for i in range(1, 700))])},
}


def record(kind: int, layout: str, *values: Any) -> bytes:
    data = struct.pack("<" + layout, *values)
    return struct.pack("<HH", kind, len(data)) + data


def formula(line: int, column: int, result: bytes) -> bytes:
    return record(0x06, "HHH8sHIH", line, column, 15, result, 0, 0, 0)


def xls_formulas() -> bytes:
    """Saved results, and a chart with its own copy of cells, as MS-XLS gives them."""
    chart = (record(0x809, "HH12x", 0x600, 0x20) + record(0x203, "HHHd", 1, 2, 0, 99)
             + record(0x0A, ""))
    return xls_stream(
        {"Prices": Sheet([HEADINGS, ["Acme"], ["Acme", "tea"], ["Acme", "rice"]])},
        formula(3, 2, b"\2\0\x2a\0\0\0\xff\xff") + record(0x205, "HHHBB", 2, 2, 15, 7, 1)
        + formula(1, 1, b"\0\0\0\0\0\0\xff\xff") + record(0x207, "HB2s", 4, 0, b"mi")
        + record(0x3C, "B4s", 1, "lk".encode("utf-16-le"))
        + formula(1, 2, struct.pack("<d", 1.5)) + chart)


def excel_95() -> bytes:
    """Its text is in a code page, and it is short enough to lie in 64-byte sectors."""
    def head(offset: int) -> bytes:
        return (record(0x809, "HH4x", 0x500, 5) + record(0x42, "H", 1251) + record(0x22, "H", 1)
                + record(0x41E, "HB6s", 164, 6, b"d/m/yy") + record(0xE0, "HH12x", 0, 0)
                + record(0xE0, "HH12x", 0, 164) + record(0x85, "IHB1s", offset, 0, 1, b"A")
                + record(0x0A, ""))
    labels = [record(0x204, f"HHHH{len(text)}s", line, column, 0, len(text), text.encode("cp1251"))
              for line, row in enumerate([HEADINGS + ["Valid from"], ["Acme", "Молоко"]])
              for column, text in enumerate(row)]
    serial = (DAY - datetime.date(1904, 1, 1)).days
    return (head(len(head(0))) + record(0x809, "HH4x", 0x500, 0x10) + b"".join(labels)
            + record(0xBD, "HHHIHIH", 1, 2, 0, 125 << 2 | 3, 1, serial << 2 | 2, 3)
            + record(0x0A, ""))


def short_compound(name: str, stream: bytes) -> bytes:
    """The sectors are the FAT, the directory, the short sectors' FAT, and those sectors."""
    end = 0xFFFFFFFE

    def entry(title: str, kind: int, child: int, first: int, size: int) -> bytes:
        return struct.pack("<64sHBBiii36xIQ", title.encode("utf-16-le"), 2 * len(title) + 2, kind,
                           1, -1, -1, child, first, size)

    def table(links: list[int]) -> bytes:
        return struct.pack(f"<{len(links)}I", *links).ljust(512, b"\xff")

    header = struct.pack("<8s16x5H10x9I", bytes.fromhex("D0CF11E0A1B11AE1"), 0x3E, 3, 0xFFFE, 9, 6,
                         1, 1, 0, 4096, 2, 1, end, 0, 0).ljust(512, b"\xff")
    return (header + table([end - 1, end, end, 4, end])
            + (entry("Root Entry", 5, 1, 3, 1024) + entry(name, 2, -1, 0, len(stream))
               ).ljust(512, b"\0")
            + table(list(range(1, 16)) + [end]) + stream.ljust(1024, b"\0"))


def ods_with(rows: str, part: str = "content.xml", before: str = "</table:table>") -> bytes:
    return workbooks.rezipped(as_ods({"Prices": Sheet([HEADINGS])}), part,
                              lambda xml: xml.replace(before, rows + before))


def ods_row(cells: str, attributes: str = "") -> str:
    return (f"<table:table-row {attributes}><table:table-cell><text:p>Acme</text:p>"
            f"</table:table-cell>{cells}</table:table-row>")


def ods_formulas() -> bytes:
    return ods_with(
        ods_row('<table:table-cell><office:annotation><text:p>note</text:p></office:annotation>'
                '<text:p>mi<text:span>lk</text:span></text:p></table:table-cell><table:table-cell '
                'table:formula="of:=3/2" office:value-type="float" office:value="1.5"/>')
        + ods_row('<table:table-cell office:string-value="tea"/><table:table-cell xmlns:c="c" '
                  'office:value-type="string" c:value-type="error"><text:p>#DIV/0!</text:p>'
                  '</table:table-cell>')
        + ods_row('<table:table-cell><text:p>rice</text:p></table:table-cell>'
                  '<table:table-cell table:formula="of:=1"/>')
        + '<table:table-row table:number-rows-repeated="1048000"><table:table-cell/>'
        '</table:table-row>')


def ods_yen(*countries: str) -> bytes:
    """As LibreOffice saves Excel's formats: the cell has the sign, and a style the country."""
    book = as_ods({"Prices": Sheet([HEADINGS, ["Acme", "tea", money("", "¥2", "¥")]])})
    styles = "".join(f'<n:currency-style xmlns:n="n"><n:currency-symbol n:country="{country}">¥'
                     "</n:currency-symbol></n:currency-style>" for country in countries)
    end = "</office:styles>"
    return workbooks.rezipped(book, "styles.xml", lambda xml: xml.replace(
        "<office:styles/>", "<office:styles>" + end).replace(end, styles + end))


SEVENS = ('<table:table-cell table:number-columns-repeated="{}" office:value-type="float" '
          'office:value="7"/>')

ODD_ONES: dict[str, Callable[[], bytes]] = {
    "formulas.xls": lambda: compound(xls_formulas()),
    "formulas.ods": ods_formulas,
    "95.xls": lambda: short_compound("Book", excel_95()),
    "word.xls": lambda: short_compound("WordDocument", b"x"),
    "encrypted.xlsx": lambda: short_compound("EncryptedPackage", b"x"),
    "encrypted.xls": lambda: short_compound("Workbook", record(0x809, "HH12x", 0x600, 5)
                                            + record(0x2F, "6x")),
    "encrypted.ods": lambda: ods_with("<manifest:encryption-data/>", "META-INF/manifest.xml",
                                      "</manifest:manifest>"),
    "yuan.ods": lambda: ods_yen("CN"),
    "yuan-or-yen.ods": lambda: ods_yen("CN", "JP"),
    "repeats.ods": lambda: ods_with(ods_row(SEVENS.format(2), 'table:number-rows-repeated="3"')),
    "wide.ods": lambda: ods_with(ods_row(SEVENS.format(2000))),
    "endless.ods": lambda: ods_with(
        ods_row(SEVENS.format(2), 'table:number-rows-repeated="99999999"')),
}


def write_seeds(folder: pathlib.Path) -> None:
    for name, book in CASES.items():
        if name != "long":
            (folder / f"{name}.biff").write_bytes(xls_stream(book))
            with zipfile.ZipFile(io.BytesIO(as_ods(book))) as archive:
                (folder / f"{name}.xml").write_bytes(b"O" + archive.read("content.xml"))
    (folder / "formulas.biff").write_bytes(xls_formulas())
    (folder / "95.biff").write_bytes(excel_95())
    for name, make in ODD_ONES.items():
        (folder / name).write_bytes(make())


def write_books(folder: pathlib.Path, files: list[pathlib.Path]) -> None:
    cases = dict(CASES)
    for path in files:
        with path.open(newline="", encoding="utf-8") as file:
            cases[path.stem] = {"A": Sheet([[workbooks.typed(cell) for cell in row]
                                            for row in csv.reader(file)])}
    for name, book in cases.items():
        (folder / f"{name}.xlsx").write_bytes(as_xlsx(book))
        (folder / f"{name}.xls").write_bytes(compound(xls_stream(book)))
        (folder / f"{name}.ods").write_bytes(as_ods(book))
    for name, make in ODD_ONES.items():
        (folder / name).write_bytes(make())


if __name__ == "__main__":
    if sys.argv[1] == "--seeds":
        write_seeds(pathlib.Path(sys.argv[2]))
    else:
        write_books(pathlib.Path(sys.argv[1]), [pathlib.Path(path) for path in sys.argv[2:]])
