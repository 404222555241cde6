"""Runs Windows programs in a Wine prefix of their own, as a user whose name is not ASCII."""

import contextlib
import os
import pty
import select
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

PROGRAMS = Path(os.environ["WINDOWS_PROGRAMS"])
PREFIX = PROGRAMS / "wine"
USER = "Zoë Müller"
HOME = PREFIX / "drive_c/users" / USER
PATIENCE = 60

VARIABLES = {
    "PATH": os.environ["PATH"],
    "HOME": str(PREFIX),
    "USER": USER,
    "LANG": "C.UTF-8",
    "TERM": "xterm",
    "WINEPREFIX": str(PREFIX),
    "WINEDEBUG": "-all",
    # Without these, Wine offers to download Mono and Gecko, and adds to the desktop's menus.
    "WINEDLLOVERRIDES": "mscoree=d;mshtml=d;winemenubuilder.exe=d",
}


@contextlib.contextmanager
def running() -> Iterator[None]:
    """Keeps the prefix's services up, which would otherwise start with each program and hold its pipes."""
    PREFIX.mkdir(exist_ok=True)
    quietly = {"env": VARIABLES, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    subprocess.run(["wineserver", "--persistent"], check=True, **quietly)
    try:
        subprocess.run(["wine", "wineboot"], check=True, **quietly)
        yield
    finally:
        # It ends only the programs of this prefix.
        subprocess.run(["wineserver", "--kill"], **quietly)


def start(program: str, *words: str, folder: Path, stream: int = subprocess.PIPE) -> subprocess.Popen[str]:
    return subprocess.Popen(
        ["wine", PROGRAMS / program, *words],
        env=VARIABLES,
        cwd=folder,
        stdin=stream,
        stdout=stream,
        stderr=stream,
        encoding="utf-8",
        start_new_session=True,
    )


class Console:
    """A program in a console, with a person at its keyboard."""

    def __init__(self, program: str, *words: str, folder: Path) -> None:
        self.master, side = pty.openpty()
        self.process = start(program, *words, folder=folder, stream=side)
        self.shown = b""
        os.close(side)

    def wait_for(self, word: str) -> None:
        while word.encode() not in self.shown:
            assert select.select([self.master], [], [], PATIENCE)[0], self.shown
            self.shown += os.read(self.master, 4096)

    def answer(self, word: str, keys: str) -> None:
        self.wait_for(word)
        # The question is printed just before the console is set to read its answer.
        time.sleep(1)
        os.write(self.master, f"{keys}\r".encode())

    def end(self) -> int:
        status = self.process.wait(PATIENCE)
        os.close(self.master)
        return status
