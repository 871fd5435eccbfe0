from pathlib import Path

import pytest

from commands import run


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def sheet():
    """Runs a command, and gives its sheet as HTML."""

    def made(*arguments):
        done = run(*arguments, "-o", "sheet.html")
        assert done.status < 2, done.err
        return Path("sheet.html").read_text(encoding="utf-8")

    return made
