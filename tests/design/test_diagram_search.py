"""The short cuts in reading a diagram, against NumPy's and SciPy's interpolation of the same pieces."""

import numpy as np
import pytest
from scipy.interpolate import CubicHermiteSpline

from sidesway.design.diagram import Diagram

CUTS = [0.0, 1.0, 2.5, 6.0], [0.0, 4.0, 6.0]  # of two lines
COMBINATIONS = 3


@pytest.fixture
def drawn():
    """A diagram, tracks and windows to read it in, and each window's own knots."""
    random = np.random.default_rng(1)
    knots = [(np.array(x), random.normal(size=len(x))) for x in CUTS * COMBINATIONS]
    track = np.concatenate([np.full(len(x) - 1, index) for index, (x, _) in enumerate(knots)])
    x, y = (np.concatenate([np.column_stack([each[k][:-1], each[k][1:]]) for each in knots]) for k in (0, 1))
    tracks, windows = random.integers(len(knots), size=60), np.sort(random.uniform(0, 6, (60, 2)))
    return Diagram.straight(track, x, y, COMBINATIONS), tracks, windows, [knots[each] for each in tracks]


def test_ordinates_along_windows_of_one_piece_or_several(drawn):
    diagram, tracks, windows, knots = drawn
    expected = [np.interp(np.linspace(*window, 7), *own) for window, own in zip(windows, knots, strict=True)]
    assert diagram.at_shares(tracks, windows, np.linspace(0, 1, 7)).T == pytest.approx(np.array(expected))


def test_bounds_lie_at_knots_or_at_the_ends_of_the_window(drawn):
    diagram, tracks, windows, knots = drawn
    ordinates = [np.interp(x.clip(*window), x, y) for window, (x, y) in zip(windows, knots, strict=True)]
    least, most = diagram.bounds(tracks, windows)
    assert least == pytest.approx([each.min() for each in ordinates])
    assert most == pytest.approx([each.max() for each in ordinates])


@pytest.mark.parametrize("steepness", [0.1, 3.0], ids=["few turns", "many turns"])
def test_curved_pieces_of_every_combination_at_once(steepness):
    random = np.random.default_rng(2)
    cuts = np.array(CUTS[0])
    y, slope = random.normal(size=(2, 20, len(cuts))) * [[[1.0]], [[steepness]]]
    x, ends, slopes = (np.stack([a[:, :-1], a[:, 1:]], axis=2).reshape(-1, 2) for a in (0 * y + cuts, y, slope))
    diagram = Diagram(np.repeat(np.arange(20), 3), x, ends, slopes, repeats=20)
    curves = CubicHermiteSpline(cuts, y, slope, axis=1)
    windows = np.array([[0, 6], [1, 2.5], [0.2, 0.9], [0.5, 4], [2.5, 5]])
    track, shares = np.zeros(len(windows), int), np.linspace(0, 1, 9)

    fine = curves(np.linspace(*windows.T, 100_001).T)
    least, most = diagram.runs.bounds(track, windows)
    assert least == pytest.approx(fine.min(axis=2), abs=1e-4)
    assert most == pytest.approx(fine.max(axis=2), abs=1e-4)
    places = np.linspace(*windows.T, len(shares)).T
    assert diagram.runs.at_shares(track, windows, shares) == pytest.approx(curves(places))
    assert diagram.gradient.runs.at_shares(track, windows, shares) == pytest.approx(curves(places, 1))
