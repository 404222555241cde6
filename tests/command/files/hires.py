"""Writes hires.xlsx, so that the tests read a workbook that none of our libraries wrote. It needs openpyxl."""

import datetime
import pathlib

import openpyxl

book = openpyxl.Workbook()
book.active.title = "Read me"
book.active.append(["Fill in the next sheet."])

hires = book.create_sheet("Hires")
hires.append(["New hires"])
hires.append([])
hires.append(["Department", "Login", "Last name", "Phone", "fields.BADGE", "fields.born", "Send login email"])
hires.append(["Sales", " inès ", "Moreau, Jr", "+33 1", 42, datetime.date(1990, 3, 4), True])
hires["E4"].number_format = "00000"
hires.append([])
hires.append(["sales", "tom", "Berg", 4479123456789, 7.500000000000001, None, False])

faults = book.create_sheet("Faults")
faults.append(["Department", "Login", "Phone"])
faults.append(["Sales", "a", 12345678901234567890])
faults.append(["Sales", "b", "#N/A"])
faults.append(["Sales", "c", "=C2"])

merged = book.create_sheet("Merged")
merged.append(["Login", "Name", None, "Department", "Groups"])
merged.append([None, "First name", "Last name"])
merged.append(["a", "Al", None, "Sales", "Mentors"])
merged.append([])
merged.append(["b"])
merged.append(["c"])
for area in ["A1:A2", "B1:C1", "D1:D2", "E1:E2", "B3:C3", "D3:D7", "E3:E5"]:
    merged.merge_cells(area)

book.save(pathlib.Path(__file__).with_suffix(".xlsx"))
