"""Installs what `cargo xtask dist` built as a user would, and makes a report with each copy.

Usage: python tests/dist/check.py target/distrib
"""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
import venv
import zipfile
from pathlib import Path

PROGRAM = "ispring.exe" if os.name == "nt" else "ispring"
NOTICES = "THIRD-PARTY-NOTICES.txt"


def check_sums(built: Path) -> None:
    listed = dict(line.split("  ")[::-1] for line in (built / "SHA256SUMS").read_text().splitlines())
    actual = {file.name: hashlib.sha256(file.read_bytes()).hexdigest() for file in built.glob("ispring*")}
    assert listed == actual and len(actual) == 2, (listed, actual)


def check_notices(folder: Path) -> None:
    (notices,) = folder.rglob(NOTICES)
    text = notices.read_text(encoding="utf-8")
    assert "\nquick-xml " in text and "Permission is hereby granted" in text, notices


def check_report(program: Path, home: Path) -> None:
    """Nothing but the program's own folder is on the path, so Rust is not."""
    home.mkdir()
    variables = {"PATH": str(program.parent), "HOME": str(home), "XDG_CONFIG_HOME": str(home)}
    variables.update({name: os.environ[name] for name in ["SYSTEMROOT"] if name in os.environ})
    report = ["--mock", "reports", "compliance", "--course", "Warehouse safety", "--out", "report.xlsx"]
    subprocess.run([program, *report], env=variables, cwd=home, check=True)
    with zipfile.ZipFile(home / "report.xlsx") as workbook:
        assert any(b"kate.smith" in workbook.read(name) for name in workbook.namelist())


def install_wheel(built: Path, folder: Path) -> Path:
    venv.create(folder, with_pip=True)
    programs = folder / ("Scripts" if os.name == "nt" else "bin")
    (wheel,) = built.glob("*.whl")
    install = ["-m", "pip", "install", "--quiet", "--no-index", "--disable-pip-version-check"]
    subprocess.run([programs / "python", *install, wheel], check=True)
    return programs / PROGRAM


def unpack_archive(built: Path, folder: Path) -> Path:
    (archive,) = built.glob("ispring-*")
    shutil.unpack_archive(archive, folder)
    (program,) = folder.rglob(PROGRAM)
    assert "compliance" in (program.parent / "completions/_ispring.ps1").read_text(encoding="utf-8")
    return program


def main() -> None:
    built = Path(sys.argv[1]).resolve()
    check_sums(built)
    for install in [install_wheel, unpack_archive]:
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch, "installed")
            check_report(install(built, folder), Path(scratch, "home"))
            check_notices(folder)
        print(f"ok: {install.__name__}")


main()
