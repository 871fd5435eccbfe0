"""The PDF renderer: what it may open, what it cannot show, and a machine without it."""

import os
import sys
import urllib.request
from pathlib import Path

import pytest
from PIL import Image
from pypdf import PdfReader

from commands import PASSING, pdf_pages, run, saved, spawn
from sidesway.report.pdf import to_pdf


@pytest.fixture
def private(tmp_path):
    """The addresses of files that no sheet may open."""
    Image.new("RGB", (7, 7)).save("private.png")
    Path("private.css").write_text('body::after { content: "LEAKED" }')
    return {suffix: (tmp_path / f"private.{suffix}").as_uri() for suffix in ("png", "css")}


def picture_sizes(path):
    return [picture.image.size for page in PdfReader(path).pages for picture in page.images]


def test_a_template_opens_no_file_and_the_logo_alone_is_shown(private):
    Image.new("RGB", (40, 20)).save("logo.png")
    Path("office").mkdir()
    Path("office/title_block.html").write_text(
        '{% include "builtin/title_block.html" %}'
        f'<img src="{private["png"]}"><link rel="stylesheet" href="{private["css"]}">'
        f'<link rel="attachment" href="{private["css"]}">'
    )
    done = run("section", "W8x31", "--logo", "logo.png", "--templates", "office", "-o", "sheet.pdf")
    assert picture_sizes("sheet.pdf") == [(40, 20)]
    assert "LEAKED" not in pdf_pages("sheet.pdf")[0]
    assert not PdfReader("sheet.pdf").attachments
    assert "Warning: the PDF leaves out" in done.err


def test_a_logo_opens_no_file_of_its_own(private):
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image href="{private["png"]}"/></svg>'
    Path("logo.svg").write_text(svg)
    assert run("section", "W8x31", "--logo", "logo.svg", "-o", "sheet.pdf").status == 0
    assert picture_sizes("sheet.pdf") == []


def test_no_web_address_is_opened(monkeypatch):
    opened = []

    def record(handler, connection, request, **options):  # stands in for the network
        opened.append(request.full_url)
        raise OSError

    monkeypatch.setattr(urllib.request.AbstractHTTPHandler, "do_open", record)
    with pytest.warns(UserWarning, match="leaves out http://sheet.invalid/a.png, https://sheet.invalid/b.css"):
        to_pdf('<style>@import "https://sheet.invalid/b.css";</style><img src="http://sheet.invalid/a.png">')
    assert opened == []


def test_a_picture_named_by_a_relative_path_is_reported():
    with pytest.warns(UserWarning, match="stamp.png"):
        to_pdf('<img src="stamp.png">')


def test_a_letter_that_no_font_has_is_reported():
    with pytest.warns(UserWarning, match="no installed font has \U00051234"):  # which Unicode has not assigned
        to_pdf("<p>\U00051234</p>")


def test_the_same_input_gives_the_same_bytes_in_another_process():
    arguments = ("check", saved(PASSING), "--detail", "none")
    assert run(*arguments, "-o", "a.pdf", "-o", "a.html").status == 0
    assert spawn(*arguments, "-o", "b.pdf", "-o", "b.html", PYTHONHASHSEED="7", TZ="Asia/Tokyo").status == 0
    assert Path("a.html").read_bytes() == Path("b.html").read_bytes()
    assert Path("a.pdf").read_bytes() == Path("b.pdf").read_bytes()


def test_the_clock_does_not_show_where_harfbuzz_cannot_subset_fonts(monkeypatch):
    monkeypatch.setattr("weasyprint.pdf.fonts.harfbuzz_subset", None)
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    first = to_pdf("<p>PASS")
    monkeypatch.setattr("time.time", lambda: 2e9)
    assert to_pdf("<p>PASS") == first
    assert "SOURCE_DATE_EPOCH" not in os.environ


def test_without_pango_pdf_gives_one_message_and_html_works(tmp_path, monkeypatch):
    Path("weasyprint.py").write_text("print('advice')\nraise OSError('cannot load library libpango-1.0-0')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    done = run("check", saved(PASSING), "-o", "sheet.pdf")
    (message,) = done.err.splitlines()
    assert "apt install libpango" in message
    assert done.status == 2
    assert "advice" not in done.out
    assert not Path("sheet.pdf").exists()
    assert run("check", "model.yaml", "-o", "sheet.html").status == 0
    assert "PASS" in Path("sheet.html").read_text(encoding="utf-8")
