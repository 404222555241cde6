"""The command's main jobs on Windows. `.ci/windows` builds the program and runs this."""

import contextlib
import json
import shutil
import threading
import time
import unittest
import zipfile
from collections.abc import Iterator
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import wine

FOLDER = wine.HOME / "HR données 人事"
WINDOWS_FOLDER = rf"C:\users\{wine.USER}\HR données 人事"
PROFILES = wine.HOME / "AppData/Roaming/ispring/profiles.toml"
JOURNALS = wine.HOME / "AppData/Local/ispring/journals"
SECRET = "s3cret-91c4e7"
HIRES = "Login,First name,Last name,Email,Department\r\nzoe.o,Zoë,Øre,zoe@example.com,Sales\r\n"


class Account(BaseHTTPRequestHandler):
    """Gives a token for the secret, and records deletions."""

    deletions: list[str] = []
    delay = 0

    def do_POST(self) -> None:
        form = self.rfile.read(int(self.headers["Content-Length"])).decode()
        is_right = f"client_secret={SECRET}" in form.split("&")
        self.respond(200 if is_right else 401, b'{"access_token": "issued"}' if is_right else b"")

    def do_DELETE(self) -> None:
        self.deletions.append(self.path)
        time.sleep(self.delay)
        self.respond(200, b"")

    def respond(self, status: int, body: bytes) -> None:
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_: object) -> None:
        pass


def ispring(*words: str, status: int = 0, typed: str = "") -> tuple[str, str]:
    process = wine.start("ispring.exe", *words, folder=FOLDER)
    out, err = process.communicate(typed, timeout=wine.PATIENCE)
    assert process.returncode == status, f"exit status {process.returncode}\n{out}\n{err}"
    return out, err


def workbook_text(name: str) -> str:
    with zipfile.ZipFile(FOLDER / name) as workbook:
        return "".join(workbook.read(part).decode() for part in workbook.namelist() if part.endswith(".xml"))


@contextlib.contextmanager
def open_in_excel(name: str) -> Iterator[None]:
    with wine.start("desktop.exe", "hold", name, folder=FOLDER) as excel:
        assert excel.stdout and excel.stdout.readline() == "held\n"
        yield


class Jobs(unittest.TestCase):
    def setUp(self) -> None:
        for folder in [FOLDER, PROFILES.parent, JOURNALS.parent]:
            shutil.rmtree(folder, ignore_errors=True)
        FOLDER.mkdir()
        (FOLDER / "new hires é.csv").write_text(HIRES, encoding="utf-8-sig", newline="")

    def serve(self) -> str:
        server = ThreadingHTTPServer(("127.0.0.1", 0), Account)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        return f"http://127.0.0.1:{server.server_port}"

    def sign_in(self) -> None:
        ispring("login", "--base-url", self.serve(), "--client-id", "hr", typed=f"{SECRET}\r\n")

    def test_a_lookup(self) -> None:
        out, _ = ispring("--mock", "users", "get", "kate.smith", "--columns", "login")
        self.assertEqual(list(json.loads(out).values()), ["kate.smith"])

    def test_an_export_replaces_its_file(self) -> None:
        (FOLDER / "équipe 1.xlsx").write_text("old")
        ispring("--mock", "users", "list", "--out", rf"{WINDOWS_FOLDER}\équipe 1.xlsx")
        self.assertIn("kate.smith", workbook_text("équipe 1.xlsx"))
        self.assertEqual(len(list(FOLDER.iterdir())), 2)

    def test_a_device_is_written_and_not_replaced(self) -> None:
        ispring("--mock", "users", "get", "kate.smith", "--out", "NUL")
        self.assertEqual(len(list(FOLDER.iterdir())), 1)

    def test_a_load_keeps_its_journal_in_local_app_data(self) -> None:
        self.sign_in()
        (FOLDER / "à supprimer.csv").write_text("userId\r\n00000001-0000-4000-8000-000000000001\r\n")
        _, err = ispring("users", "delete", "--rows", "à supprimer.csv", "--yes")
        (journal,) = JOURNALS.iterdir()
        self.assertIn(rf"{wine.USER}\AppData\Local\ispring\journals\{journal.name}", err)
        self.assertNotIn(SECRET, journal.read_text(encoding="utf-8"))

    def test_a_sync_and_its_undo(self) -> None:
        sync = ["--mock", "sync", "new hires é.csv", "--yes"]
        ispring(*sync, "--out", "le plan.csv", "--save-settings", "réglages.toml", "--journal", "le journal.jsonl")
        self.assertIn("create,zoe.o", (FOLDER / "le plan.csv").read_text(encoding="utf-8"))
        self.assertIn("zoe.o", (FOLDER / "le journal.jsonl").read_text(encoding="utf-8"))
        ispring(*sync, "--settings", "réglages.toml")
        ispring("--mock", "undo", "le journal.jsonl", "--dry-run")

    def test_a_report(self) -> None:
        report = ["--mock", "reports", "compliance", "--course", "Warehouse safety"]
        ispring(*report, "--out", "conformité 2027.xlsx")
        self.assertIn("kate.smith", workbook_text("conformité 2027.xlsx"))
        ispring(*report, "--split-by", "department", "--out", "par département\\")
        self.assertGreater(len(list((FOLDER / "par département").glob("*.xlsx"))), 1)

    def test_a_sheet_that_excel_holds_is_read(self) -> None:
        with open_in_excel("new hires é.csv"):
            out, _ = ispring("--mock", "users", "add", "--rows", "new hires é.csv", "--yes")
        self.assertEqual(json.loads(out)[0]["result"], "done")

    def test_a_file_that_excel_holds_is_not_written(self) -> None:
        (FOLDER / "staff.xlsx").write_text("old")
        with open_in_excel("staff.xlsx"):
            _, err = ispring("--mock", "users", "list", "--out", "staff.xlsx", status=2)
        self.assertRegex(err, "staff.xlsx.*Excel")
        self.assertEqual((FOLDER / "staff.xlsx").read_text(), "old")
        self.assertEqual(len(list(FOLDER.iterdir())), 2)

    def test_a_profile_is_kept_in_app_data(self) -> None:
        self.sign_in()
        self.sign_in()
        self.assertIn(SECRET, PROFILES.read_text())
        self.assertTrue(json.loads(ispring("whoami")[0])["works"])
        ispring("logout")
        self.assertNotIn(SECRET, PROFILES.read_text())

    def test_backspace_works_in_a_hidden_secret(self) -> None:
        console = wine.Console("ispring.exe", "login", "--base-url", self.serve(), folder=FOLDER)
        console.answer("ID", "hr")
        console.answer("type)", f"{SECRET}x\x7f")
        console.wait_for("Saved")
        self.assertEqual(console.end(), 0)
        self.assertNotIn(SECRET.encode(), console.shown)

    def test_closing_the_window_ends_a_load_in_good_order(self) -> None:
        self.sign_in()
        ids = [f"00000001-0000-4000-8000-{number:012}" for number in range(30)]
        (FOLDER / "ids.csv").write_text("\n".join(["userId", *ids]))
        Account.deletions, Account.delay = [], 1
        line = ["users", "delete", "--rows", "ids.csv", "--yes", "--out", "results.json"]
        load = wine.start("ispring.exe", *line, folder=FOLDER)
        while not Account.deletions and load.poll() is None:
            time.sleep(0.1)
        desktop = wine.start("desktop.exe", "close", "ispring.exe", folder=FOLDER)
        self.assertEqual(desktop.communicate(timeout=wine.PATIENCE)[0], "closed\n")
        load.communicate(timeout=wine.PATIENCE)
        outcomes = [row["result"] for row in json.loads((FOLDER / "results.json").read_text())]
        sent = len(Account.deletions)
        self.assertLess(sent, len(ids))
        self.assertEqual(outcomes, ["done"] * sent + ["not sent"] * (len(ids) - sent))
        Account.delay = 0
        ispring(*line, "--resume")
        self.assertEqual(Account.deletions, [f"/user/{id}" for id in ids])


with wine.running():
    unittest.main()
