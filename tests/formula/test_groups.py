"""Figures that are held once for a group of rows, against the same formula in plain Python, row by row."""

import math

import numpy as np
import pytest

from sidesway.formula.evaluation import Evaluation, Groups
from sidesway.plugin import NUMBER, Input, Step, cases, otherwise, sqrt, when

OF_ROW = np.array([0, 1, 0, 1, 2, 2, 3])
GROUPS = Groups(np.array([0, 1, 4, 6]), OF_ROW)
LOADS = np.array([1.0, 5.0, 9.0, -2.0, 3.0, 7.0, 4.0])


def figure(values):
    return Input("x", NUMBER, "", lambda _: values)


@pytest.mark.parametrize("sizes", [[4.0, 1.0, -9.0, 16.0], [4.0, 1.0, -9.0, math.nan], [4.0] * 4])
def test_figures_of_groups_and_of_rows_mix(sizes):
    size, load = figure(np.array(sizes)[OF_ROW]), figure(LOADS)
    root = Step("r", sqrt(size), "")
    formula = cases(when(size > 3, root), when(load > 4, load / root), when(size < 0, 7), otherwise(size))

    def by_hand(size, load):
        root = math.sqrt(size) if size >= 0 else math.nan
        return root if size > 3 else load / root if load > 4 else 7 if size < 0 else size

    expected = [by_hand(sizes[group], load) for group, load in zip(OF_ROW, LOADS, strict=True)]
    assert Evaluation(None, len(LOADS), GROUPS)[formula] == pytest.approx(expected, nan_ok=True)


def test_an_input_of_the_wrong_length_is_not_taken_for_one_by_group():
    with pytest.raises(ValueError, match="broadcast"):
        Evaluation(None, len(LOADS), GROUPS)[figure(np.arange(4.0))]
