"""Writes one workbook in each format, with programs that share no code with our reader.

It needs XlsxWriter, LibreOffice, and Node.js with the package xlsx.
"""

import datetime
import os
import pathlib
import subprocess

import xlsxwriter

os.chdir(pathlib.Path(__file__).parent)
book = xlsxwriter.Workbook("staff.xlsx")


def shown_as(code):
    return book.add_format({"num_format": code})


old = book.add_worksheet("Old")
old.write_column(0, 0, ["Login", "gone"])

staff = book.add_worksheet("Staff")
staff.activate()
old.hide()
staff.write_row(0, 0, ["Login", "Phone", "Job title", "fields.born", "Password"])
staff.write(1, 0, 42, shown_as('"EMP"00000'))
staff.write(1, 1, 447700900123, shown_as("\\+0"))
staff.merge_range(1, 2, 2, 2, "R&D")
staff.write(1, 3, datetime.date(1990, 3, 4), shown_as("dd/mm/yyyy"))
staff.write(1, 4, " two  words ")
staff.write_formula(2, 0, "=A2+1", shown_as('"EMP"00000'), 43)
staff.write(2, 1, 4479123456789)
staff.write_column(3, 0, ["by.hand", "flat", "grouped", "total"])
staff.write(6, 2, "Clerk")
staff.set_row(3, None, None, {"hidden": True})
staff.set_row(4, 0)
staff.set_row(5, None, None, {"level": 1, "hidden": True})
staff.set_row(6, None, None, {"collapsed": True})
staff.write_formula(8, 0, "=COUNTA(A2:A7)", None, 6)
book.close()

for kind in ["xls", "ods"]:
    subprocess.run(["soffice", "--headless", "--convert-to", kind, "staff.xlsx"], check=True)

# This writer keeps no formulas, so the total gets a label.
TO_XLSB = """const xlsx = require("xlsx");
const book = xlsx.readFile("staff.xlsx", {cellStyles: true, cellNF: true});
book.Sheets.Staff.A9 = {t: "s", v: "Total: 6"};
xlsx.writeFile(book, "staff.xlsb", {bookSST: true, compression: true});"""
subprocess.run(["node", "-e", TO_XLSB], check=True)
