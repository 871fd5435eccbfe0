import json
from pathlib import Path

import pytest

from commands import FAILING, PASSING, run, saved
from sidesway.design import registry
from sidesway.design.installed import Installed


@pytest.fixture(params=["import a_package_that_is_gone", "raise SystemExit(0)", "RULE_SET = 3"])
def _broken(request, tmp_path, monkeypatch):
    module = f"office_{request.param_index}"
    Path(f"{module}.py").write_text(request.param)
    monkeypatch.syspath_prepend(tmp_path)
    points = (*registry.installed(), Installed("office", f"{module}:RULE_SET"))
    monkeypatch.setattr(registry, "installed", lambda: points)


@pytest.mark.usefixtures("_broken")
def test_the_list_survives_and_says_so():
    done = run("rules")
    assert done.status == 0
    assert "aisc-1969" in done.out
    assert ["office", "CANNOT", "BE", "LOADED"] in map(str.split, done.out.splitlines())
    document = json.loads(run("rules", "--json").out)
    assert "office" not in document["rules"]
    assert done.err == f"Warning: {document['warnings'][0]}\n"


@pytest.mark.usefixtures("_broken")
def test_it_matters_only_when_it_is_chosen():
    assert run("check", saved(PASSING)).status == 0
    assert run("check", saved(PASSING), "--rules", "office").status == 2


def test_a_file_that_exits_does_not_pass_the_check():
    Path("office.py").write_text("import sys\nsys.exit()\n")
    done = run("check", saved(FAILING), "--plugin", "office.py")
    assert (done.status, done.err) == (2, "office.py:2: the plug-in failed: it asked Python to exit\n")
