"""Plots cut against time from the output of `compare partition`, one panel for each file of output."""

import argparse
import re
from pathlib import Path

import matplotlib.pyplot as plt

SUMMARY = re.compile(r"^# (\S+) +quality (\S+) .* time (\S+)", re.MULTILINE)
NAMES = {"sunder": "Sunder", "metis": "METIS", "kaminpar": "KaMinPar", "mtkahypar": "Mt-KaHyPar", "kahip": "KaHIP",
         "scotch": "Scotch"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("picture", type=Path)
    parser.add_argument("outputs", nargs="+", type=Path, help="each file's name, less its ending, titles its panel")
    args = parser.parse_args()
    figure, panels = plt.subplots(1, len(args.outputs), figsize=(5.5 * len(args.outputs), 4), squeeze=False)
    for panel, output in zip(panels[0], args.outputs):
        points = sorted((float(time), float(cut), tool) for tool, cut, time in SUMMARY.findall(output.read_text()))
        ours = [(time, cut) for time, cut, tool in points if tool.startswith("sunder")]
        panel.plot(*zip(*ours), color="tab:blue")
        for time, cut, tool in points:
            name, _, variant = tool.partition(":")
            color = "tab:blue" if name == "sunder" else "dimgray"
            panel.scatter(time, cut, color=color)
            panel.annotate(f"{NAMES[name]} {variant}", (time, cut), xytext=(6, 4), textcoords="offset points",
                           color=color, fontsize=9)
        panel.set(title=output.stem, xscale="log", xlabel="time / METIS's", ylabel="cut / METIS's")
        panel.set_xticks([0.2, 0.5, 1, 2, 5, 10, 20, 50, 100])
        panel.xaxis.set_major_formatter("{x:g}")
        panel.minorticks_off()
        panel.set_xlim(points[0][0] / 1.5, points[-1][0] * 4)
        panel.margins(y=0.12)
        panel.grid(alpha=0.3)
        panel.spines[["top", "right"]].set_visible(False)
    figure.tight_layout()
    figure.savefig(args.picture, dpi=110, metadata={"Software": None})


if __name__ == "__main__":
    main()
