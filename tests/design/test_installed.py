"""The search for installed rule sets, against importlib.metadata on the same path."""

import zipfile
from importlib.metadata import entry_points

import pytest

from sidesway.design.installed import GROUP, Installed, installed

LISTING = f"""
[console_scripts]
tool = office:main

[{GROUP}]
# old = office:OLD
office = office.rules : Sets.OFFICE [extra]
bare=office

[other]
office = other:OTHER
"""


def package(folder, name, listing=LISTING):
    (folder / name).mkdir(parents=True)
    (folder / name / "METADATA").write_text(f"Name: {name.partition('-')[0]}\nVersion: 1\n")
    (folder / name / "entry_points.txt").write_text(listing)
    return folder


def found():
    ours = sorted((each.name, each.value, each.module) for each in installed.__wrapped__())
    assert ours == sorted((each.name, each.value, each.module) for each in entry_points(group=GROUP))
    return [name for name, _, _ in ours]


@pytest.mark.parametrize("name", ["office_rules-1.0.dist-info", "Office.Rules.egg-info"])
def test_a_package_in_a_folder(tmp_path, monkeypatch, name):
    monkeypatch.syspath_prepend(package(tmp_path, name))
    assert {"office", "bare", "aisc-1969"} <= set(found())


def test_a_package_hides_its_other_versions(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(package(tmp_path / "old", "Office.Rules-1.0.dist-info"))
    monkeypatch.syspath_prepend(package(tmp_path / "new", "office_rules-2.0.dist-info", f"[{GROUP}]\nnew = office:NEW"))
    assert {"new", "office"} & set(found()) == {"new"}


def test_a_package_in_an_archive(tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "office.zip", "w") as archive:
        archive.writestr("office-1.0.dist-info/METADATA", "Name: office\nVersion: 1\n")
        archive.writestr("office-1.0.dist-info/entry_points.txt", LISTING)
    monkeypatch.syspath_prepend(tmp_path / "office.zip")
    assert "office" in found()


def test_an_attribute_of_an_attribute():
    assert Installed("any", "zipfile : ZipFile.open [extra]").load() is zipfile.ZipFile.open
