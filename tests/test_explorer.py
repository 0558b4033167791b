import json
import re

import matplotlib.pyplot as plt
import numpy as np
import pytest

import ctlearn as ct


def draw(slope=0.3, style="-", grid=False):
    """A line."""
    _, ax = plt.subplots(figsize=(2, 2), layout="constrained")
    ax.plot([0, 1], [0, slope], style)
    ax.set(ylim=(0, 1), title=f"{slope} {style} {grid}")
    ax.grid(grid)


def explorer():
    slopes = np.arange(0.1, 0.45, 0.1)
    return ct.Explorer(draw, slope=slopes, style=[":", "-"], grid=[False, True])


def test_static_form_holds_every_frame_and_starts_at_the_default():
    page = explorer().to_html()
    data = json.loads(re.search(r'json">(.*?)</script>', page)[1])
    assert len(set(data["sources"])) == 16
    assert data["alts"][:3] == [
        "A line. 0.1 : False",
        "A line. 0.1 : True",
        "A line. 0.1 - False",
    ]
    assert 'alt="A line. 0.3 - False"' in page
    assert not plt.get_fignums()


def test_live_form_starts_there_too_and_redraws():
    *inputs, _, image = explorer().widget().children
    assert [widget.value for widget in inputs] == [0.3, "-", False]
    seen = {bytes(image.value)}
    for widget, value in zip(inputs, [0.1, ":", True], strict=True):
        widget.value = value
        seen.add(bytes(image.value))
    assert len(seen) == 4


def fragile(k=1):
    plt.subplots(figsize=(1, 1))
    return 1 / k


def test_an_exception_at_any_setting_stops_the_static_form():
    with pytest.raises(ZeroDivisionError) as caught:
        ct.Explorer(fragile, k=[1, 2, 0]).to_html()
    assert "{'k': 0}" in caught.value.__notes__[0]
    assert not plt.get_fignums()


def test_a_live_exception_replaces_the_picture():
    slider, message, image = ct.Explorer(fragile, k=[1, 2, 0]).widget().children
    slider.value = 0
    assert "ZeroDivisionError" in message.value and image.layout.visibility == "hidden"
    slider.value = 2
    assert message.value == "" and image.layout.visibility == "visible"


def test_labels_stay_text():
    page = ct.Explorer(draw, style={"</script><b>": "-", "é": ":"}).to_html()
    assert "<b>" not in page and "&lt;/script&gt;&lt;b&gt;" in page and "é" in page


@pytest.mark.parametrize(
    "controls, message",
    [
        ({"slope": [0.1, 0.2]}, "default slope=0.3"),
        ({"slop": [1, 2]}, "no argument 'slop'"),
        ({"slope": 0.3}, "list of the values"),
        ({"slope": (0, 1, 0.3)}, "min, max, step"),
        ({"slope": np.arange(1000) / 10}, "limit is 500"),
    ],
)
def test_bad_controls(controls, message):
    with pytest.raises(ct.TableError, match=message):
        ct.Explorer(draw, **controls)
