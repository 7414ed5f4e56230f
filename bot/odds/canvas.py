"""The look that all charts share: a dark card of their own, which reads in both of Discord's themes."""

import io

import matplotlib
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.figure import Figure

BACKGROUND, GRID, GREY, MUTED, TEXT = "#23252b", "#3c3f48", "#737987", "#c2c6cf", "#f4f5f7"
SUCCESS = "#4fdc9b"
# From Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = ("#56b4e9", "#e69f00", "#cc79a7", "#f0e442")


def new_chart() -> Axes:
    """Empty axes, with lettering that can still be read at the width of a phone."""
    matplotlib.rcParams.update({"font.size": 21, "text.parse_math": False})
    figure = Figure(figsize=(8, 4.8), dpi=100, facecolor=BACKGROUND, layout="constrained")
    figure.get_layout_engine().set(w_pad=0.18, h_pad=0.16)  # type: ignore[union-attr, call-arg]
    axes = figure.add_subplot(facecolor=BACKGROUND, axisbelow=True)
    axes.spines[["top", "left", "right"]].set_visible(False)
    axes.spines["bottom"].set_color(GREY)
    axes.grid(axis="y", color=GRID)
    axes.tick_params(colors=MUTED, left=False)
    return axes


def png_of(axes: Axes) -> bytes:
    picture = io.BytesIO()
    figure = axes.get_figure(root=True)
    assert figure is not None
    figure.savefig(picture, format="png")
    return picture.getvalue()


def drawable(text: str) -> str:
    """`text` without the characters that the font would draw as boxes."""
    font = font_manager.get_font(font_manager.findfont(font_manager.FontProperties()))
    return "".join(character for character in text if font.get_char_index(ord(character))).strip()
