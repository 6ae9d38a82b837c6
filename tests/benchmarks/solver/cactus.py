"""A cactus plot as SVG: how many instances each solver proves within a given time."""

import math
from xml.sax.saxutils import escape

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 720, 380, 60, 190, 20, 50
COLOURS = ["#0072b2", "#d55e00", "#009e73"]
DECADES = range(-2, 2)


def cactus_plot(seconds_by_solver: dict, instances: int) -> str:
    def x(seconds: float) -> float:
        share = (math.log10(seconds) - DECADES[0]) / (DECADES[-1] - DECADES[0])
        return round(LEFT + min(1, max(0, share)) * (WIDTH - LEFT - RIGHT), 1)

    def y(count: float) -> float:
        return round(HEIGHT - BOTTOM - count / instances * (HEIGHT - TOP - BOTTOM), 1)

    def text(at_x: float, at_y: float, words: str, more: str = 'text-anchor="middle"') -> str:
        return f'<text x="{at_x}" y="{at_y}" {more}>{escape(words)}</text>'

    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" '
             'font-family="sans-serif" font-size="13">',
             '<rect width="100%" height="100%" fill="white"/>']
    for seconds in (10.0 ** decade for decade in DECADES):
        parts.append(f'<path d="M{x(seconds)} {y(0)}V{TOP}" stroke="#ddd"/>')
        parts.append(text(x(seconds), y(0) + 18, f"{seconds:g}"))
    for count in range(0, instances + 1, 5):
        parts.append(f'<path d="M{LEFT} {y(count)}H{WIDTH - RIGHT}" stroke="#ddd"/>')
        parts.append(text(LEFT - 14, y(count) + 4, str(count)))
    parts.append(text((LEFT + WIDTH - RIGHT) / 2, HEIGHT - 10, "seconds per instance, one thread"))
    parts.append(text(-y(instances / 2), 20, "instances proved",
                      'text-anchor="middle" transform="rotate(-90)"'))
    for number, (solver, times) in enumerate(seconds_by_solver.items()):
        colour = COLOURS[number % len(COLOURS)]
        points = [(x(seconds), y(count)) for count, seconds in enumerate(sorted(times), 1)]
        line = " ".join(f"{a},{b}" for a, b in points)
        parts.append(f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts += [f'<circle cx="{a}" cy="{b}" r="3.5" fill="{colour}"/>' for a, b in points]
        parts.append(text(WIDTH - RIGHT + 16, TOP + 14 + 22 * number, solver, f'fill="{colour}"'))
    return "\n".join(parts + ["</svg>\n"])
