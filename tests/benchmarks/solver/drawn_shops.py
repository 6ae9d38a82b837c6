"""Plain job shops of 100 to 260 operations, in one part for tuning and one for reporting.

    drawn_shops.py tuning FOLDER    writes the first part. Never tune on the second.
"""

import random
import sys
from pathlib import Path

# Jobs, machines, and stages: a job visits all machines of one stage before any of the next.
SHAPES = [(10, 10, 1), (10, 10, 2), (12, 12, 1), (12, 12, 2), (15, 10, 1),
          (14, 14, 1), (10, 20, 1), (16, 13, 1), (15, 15, 1), (13, 20, 1)]
PARTS = {"tuning": range(1, 5), "reporting": range(101, 104)}


def shop_text(jobs: int, machines: int, stages: int, seed: int) -> str:
    draw = random.Random(f"{jobs} {machines} {stages} {seed}")
    size = machines // stages
    lines = [f"{jobs} {machines}"]
    for _ in range(jobs):
        route = [machine for stage in range(stages)
                 for machine in draw.sample(range(stage * size, (stage + 1) * size), size)]
        lines.append(" ".join(f"{machine} {draw.randint(1, 99)}" for machine in route))
    return "\n".join(lines) + "\n"


def write_part(part: str, folder: Path) -> dict:
    """The files, by the name of their shape."""
    folder.mkdir(parents=True, exist_ok=True)
    files = {}
    for jobs, machines, stages in SHAPES:
        shape = f"{jobs}x{machines}" + ("-two-stage" if stages > 1 else "")
        files[shape] = [folder / f"{shape}-{seed}.txt" for seed in PARTS[part]]
        for seed, file in zip(PARTS[part], files[shape]):
            file.write_text(shop_text(jobs, machines, stages, seed))
    return files


if __name__ == "__main__":
    if len(sys.argv) != 3 or sys.argv[1] not in PARTS:
        sys.exit(__doc__)
    write_part(sys.argv[1], Path(sys.argv[2]))
