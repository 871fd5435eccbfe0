"""Exit statuses, and what goes to which stream."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from commands import FAILING, PASSING, UNCOVERED, run, saved
from models import portal
from sidesway.cli.main import COMMANDS

# Far above the sum of the columns' Euler loads, which for K > 2 is under 2000 kip.
CRUSHED = portal(loads={"D": {"type": "dead", "nodes": [{"node": ["B", "C"], "Fy": "-5000 kip"}]}})


@pytest.mark.parametrize(
    ("model", "status", "word"), [(PASSING, 0, "PASS"), (FAILING, 1, "FAIL"), (UNCOVERED, 1, "NOT COVERED")]
)
def test_the_status_and_the_last_line_give_the_verdict(model, status, word):
    done = run("check", saved(model))
    assert done.status == status
    assert done.out.splitlines()[-1].startswith(f"{word} (aisc-1969)")
    assert "Not checked:" in done.out


@pytest.mark.parametrize(("model", "status"), [(PASSING, 0), (FAILING, 1), ({"members": 1}, 2)])
def test_the_installed_command_leaves_only_when_all_is_done(model, status):
    Path("office.py").write_text(
        "import atexit\nfrom dataclasses import replace\nfrom sidesway_rules.aisc_1969 import RULE_SET\n"
        "OWN = replace(RULE_SET, id='own')\natexit.register(print, 'farewell', end='')\n"
    )
    script = "import sys; from sidesway.cli import command; sys.exit(command())"
    arguments = ["check", str(saved(model)), "--plugin", "office.py"]
    done = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, text=True)
    assert done.returncode == status
    assert done.stdout.endswith("farewell")


def test_the_reason_stands_under_the_table():
    lines = run("check", saved(UNCOVERED)).out.splitlines()
    assert lines[lines.index("Remarks:") + 1].startswith("  - M: only I shapes")


def test_a_failure_with_a_low_ratio_is_explained():
    done = run("check", saved(portal(combinations={"serviceability": {"wind": "W"}}, limits={"drift": "1/5000"})))
    assert done.status == 1
    assert "The ratio does not show the failure of left, right" in done.out
    assert "times its limit" in done.out


@pytest.mark.parametrize("command", [["analyse"], ["analyze"], ["check", "--rules", "aisc-360-lrfd"]])
def test_an_unstable_frame_exits_with_1(command):
    done = run(*command, saved(CRUSHED))
    assert (done.status, done.out.splitlines()[-1][:8]) == (1, "UNSTABLE")


def test_the_worst_rule_set_sets_the_status():
    forces = {"working": {"P": "200 kip"}, "factored": {"P": "100 kip"}}
    model = PASSING | {"members": {"M": PASSING["members"]["M"] | {"forces": forces}}}
    done = run("check", saved(model), "--rules", "aisc-1969", "--rules", "aisc-360-lrfd", "--json")
    assert [each["status"] for each in json.loads(done.out)["rules"].values()] == ["fail", "pass"]
    assert done.status == 1


def test_a_comparison_with_an_answer_exits_with_0_even_below_1():
    done = run("compare", saved(FAILING), "--json")
    assert done.status == 0
    assert json.loads(done.out)["rules"]["aisc-1969"]["load_factor"] < 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "commands:"),
        ("chek model.yaml", "did you mean 'check'"),
        ("check", "MODEL"),
        ("check missing.yaml --json", "missing.yaml: the file does not exist"),
        ("check model.yaml --rule aisc-1969", "unrecognized arguments"),
        ("check model.yaml --rules aisc-1696", "did you mean 'aisc-1969'"),
        ("check model.yaml --rules ,", "name at least one"),
        ("check model.yaml -o sheet.doc", "must end in one of"),
        ("section W8x32", "W8x31"),
        ("rules show", "rules show ID"),
        ("example protal", "did you mean 'portal'"),
    ],
)
def test_wrong_input_exits_with_2_and_prints_no_result(arguments, message):
    saved(PASSING)
    done = run(*arguments.split())
    assert (done.status, done.out) == (2, "")
    assert message in done.err


def test_a_mechanism_is_wrong_input():
    assert run("check", saved(portal(supports={"A": "roller", "D": "roller"}))).status == 2


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(command):
    done = run(command, "--help")
    assert done.status == 0
    assert done.out.startswith(f"usage: sidesway {command}")


@pytest.mark.parametrize(
    "arguments",
    [
        "check model.yaml --nominal",
        "check model.yaml other.yaml",
        "analyse model.yaml --buckling",
        "compare model.yaml",
        "ultimate model.yaml",
        "section W8x31",
        "curvature W8x31 --thrust 0",
        "rules",
        "rules show aisc-1969",
    ],
)
def test_json_is_all_that_is_printed(arguments):
    saved(portal(title="Ригель", ultimate={"push": {"hold": "D", "increase": "W", "method": "hinge"}}))
    saved(UNCOVERED, "other.yaml")
    done = run(*arguments.split(), "--json", "-o", "copy.json")
    document = json.loads(done.out, parse_constant=pytest.fail)
    assert done.out.isascii()
    assert document["format"] == 1
    assert document == json.loads(Path("copy.json").read_text())
    assert "Wrote copy.json" in done.err
