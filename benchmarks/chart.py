"""Draws how many times faster than Lark each workload is."""

from collections.abc import Iterable
from pathlib import Path

from benchmarks.measuring import Result


def draw(results: Iterable[Result], path: Path) -> None:
    import matplotlib
    from matplotlib.figure import Figure

    rows = [each for each in results if each.peer.startswith("Lark") and each.unit == "ms"][::-1]
    figure = Figure(figsize=(8, 0.3 * len(rows) + 1), layout="constrained")
    axes = figure.subplots()
    bars = axes.barh(
        [each.work.replace("`", "") for each in rows],
        [each.ratio for each in rows],
        color="#3b6ea5",
    )
    axes.bar_label(bars, fmt="%.1f×", padding=3)
    axes.set(
        xscale="log",
        xlabel="times as fast as Lark 1.3.1",
        xlim=(1, 3 * max(each.ratio for each in rows)),
    )
    axes.xaxis.set_major_formatter("{x:g}")
    axes.spines[["top", "right"]].set_visible(False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "pgen"}):
        figure.savefig(path, metadata={"Date": None})
