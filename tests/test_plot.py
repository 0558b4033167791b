from itertools import combinations

import numpy as np
import pytest
from scipy import stats

import ctlearn as ct
from tests.support import R, T, close, close_up_to_signs, quiet

SCALINGS = ["symmetric", "row-asymmetric", "column-asymmetric", "contribution", "raw"]


def assert_readable(ax, count):
    ax.figure.canvas.draw()
    boxes = [text.get_window_extent() for text in ax.texts]
    assert len(boxes) == count
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert all(ax.bbox.contains(*box.p0) and ax.bbox.contains(*box.p1) for box in boxes)


def points(ax):
    return [line.get_xydata() for line in ax.lines if line.get_marker() in ("o", "^")]


@pytest.mark.parametrize("scaling", SCALINGS)
def test_labels_do_not_collide_on_the_novels(scaling):
    ax = ct.plot.ca_map(ct.ca(ct.datasets.author()), scaling=scaling)
    assert_readable(ax, 38)
    assert ax.get_aspect() == 1


def test_labels_follow_a_change_of_limits():
    ax = ct.plot.ca_map(ct.ca(ct.datasets.author()))
    ax.figure.canvas.draw()
    ax.set(xlim=(-0.8, 0.8), ylim=(-0.6, 0.6))
    assert_readable(ax, 38)


def test_coincident_points_both_keep_their_labels():
    table = T.copy()
    table.loc["twin"] = [40, 10, 10]
    assert_readable(ct.plot.ca_map(ct.ca(table)), 7)
    assert_readable(ct.plot.ca_map(ct.ca(T), supplementary_rows=table.loc["twin"]), 7)


@pytest.mark.parametrize("scaling", SCALINGS)
def test_each_scaling_draws_its_coordinates(scaling):
    table, r = ct.datasets.hair_eye(), R["two_way"]["hair_eye"]
    A, B = (np.array(r[key])[:, :2] for key in ("row_standard", "column_standard"))
    U, V = (
        X * np.sqrt(table.sum(axis=k) / 592).to_numpy()[:, None]
        for X, k in [(A, 1), (B, 0)]
    )
    d = r["singular_values"][:2]
    expected = dict(
        zip(
            SCALINGS,
            [(A * d, B * d), (A * d, B), (A, B * d), (A * d, V), (U, V)],
            strict=True,
        )
    )
    close_up_to_signs(
        points(ct.plot.ca_map(ct.ca(table), scaling=scaling)), expected[scaling]
    )


@quiet
def test_maps_with_one_axis_or_none():
    regions = ct.confidence_regions(T.iloc[:2], rng=0)
    ax = ct.plot.ca_map(ct.ca(T.iloc[:2]), regions=regions)
    assert_readable(ax, 5)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Axis 1 (100.0%)", "")
    flat = ct.ca(np.outer([1, 2, 3], [2, 3, 5]))
    assert "independent" in ct.plot.ca_map(flat).texts[0].get_text()
    assert "no axes" in ct.plot.scree(flat).texts[0].get_text()


@pytest.mark.parametrize("scaling", SCALINGS)
def test_regions_are_centred_on_their_points(scaling):
    ax = ct.plot.ca_map(
        ct.ca(T), scaling=scaling, regions=ct.confidence_regions(T, rng=0)
    )
    close(
        [patch.get_xy()[:60].mean(axis=0) for patch in ax.patches],
        np.vstack(points(ax)),
    )


def test_a_map_refuses_what_it_cannot_draw():
    foreign = ct.confidence_regions(T + 1, rng=0)
    for options in [{"axes": (1, 3)}, {"scaling": "biplot"}, {"regions": foreign}]:
        with pytest.raises(ct.TableError):
            ct.plot.ca_map(ct.ca(T), **options)


@pytest.mark.parametrize("first", ["rows", "columns"])
@pytest.mark.parametrize("show", ["observed", "expected"])
def test_mosaic_areas_are_in_proportion(show, first):
    table = ct.datasets.asbestos()
    ax = ct.plot.mosaic(table, show=show, first=first)
    areas = np.array([tile.get_width() * tile.get_height() for tile in ax.patches])
    N = (
        table.to_numpy()
        if show == "observed"
        else stats.contingency.expected_freq(table)
    )
    close(areas / areas.sum(), (N if first == "rows" else N.T).ravel() / N.sum())


def test_mosaic_shades_excess_blue_and_shortage_orange():
    tiles = ct.plot.mosaic(ct.datasets.hair_eye()).patches
    (red, _, blue, _), (red2, _, blue2, _) = (
        tiles[k].get_facecolor() for k in (13, 12)
    )
    assert blue > red and red2 > blue2  # blond with blue eyes, and with brown


def test_profile_bars():
    widths = [bar.get_width() for bar in ct.plot.profiles(T).patches]
    close(widths[:3] + widths[-3:], [2 / 3, 1 / 6, 1 / 6, 0.3, 0.3, 0.4])


@pytest.mark.parametrize(
    "draw", [ct.plot.mosaic, ct.plot.profiles, lambda t: ct.plot.ca_map(ct.ca(t))]
)
def test_labels_are_never_mathematics(draw):
    # As mathematics this label would not parse, and drawing would raise.
    bad = r"$5\x–$10"
    table = T.rename(index={"a": bad}, columns={"x": bad}).rename_axis(
        index=bad, columns=bad
    )
    figure = draw(table).figure
    figure.canvas.draw()
    assert any(
        "–" in text.get_text()
        for text in figure.findobj(lambda a: hasattr(a, "get_text"))
    )
