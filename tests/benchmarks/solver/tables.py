"""Markdown tables and their cells."""

import sys

from runs import Run


def line(cells: list) -> str:
    return "| " + " | ".join(map(str, cells)) + " |\n"


def table(header: list, rows: list) -> str:
    return "".join(map(line, [header, ["---"] + ["---:"] * (len(header) - 1), *rows]))


class LiveTable:
    """A table that also shows each row on stderr as it is added."""

    def __init__(self, header: list):
        self.header, self.rows = header, []
        print(table(header, []), end="", file=sys.stderr, flush=True)

    def add(self, row: list) -> None:
        self.rows.append(row)
        print(line(row), end="", file=sys.stderr, flush=True)

    def __str__(self) -> str:
        return table(self.header, self.rows)


def proof_time(run: Run) -> str:
    return f"{run.seconds:.3g}" if run.proved else f"> {run.seconds:.0f}"


def percent(value: float, reference: float) -> float:
    return 100 * (value / reference - 1)
