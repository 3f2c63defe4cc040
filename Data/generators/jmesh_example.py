"""Makes shapes.jmsh: primitives, CSG and sweeps on a plinth, beside a surface with a field."""
import json
import math
import re
from pathlib import Path
from typing import Any

Json = dict[str, Any]


def look(color: list[int], density: float) -> Json:
    return {"Color": color, "Value": density}


def bored_die(x: float, y: float) -> list[Json]:
    """A cube, rounded by a sphere and drilled along each axis."""
    centre = [x, y, 1]
    body = [{"ShapeBox3": {"O": [x - 1, y - 1, 0], "P": [x + 1, y + 1, 2],
                           **look([217, 72, 59], 7.9)}},
            {"ShapeSphere": {"O": centre, "R": 1.35, **look([54, 110, 196], 7.9)}}]
    bores = [{"ShapeCylinder": {"O": [c - 2 * (i == axis) for i, c in enumerate(centre)],
                                "P": [c + 2 * (i == axis) for i, c in enumerate(centre)],
                                "R": 0.55, **look([84, 176, 104], 7.9)}} for axis in range(3)]
    return [{"CSGSubtract": [{"CSGIntersect": body}, {"CSGUnion": bores}]}]


def vase(x: float, y: float) -> Json:
    """A profile turned around an upright axis."""
    profile = [(0.0, 0.0)] + [(0.6 + 0.28 * math.sin(0.42 * i + 0.1), 0.2 * i) for i in range(15)]
    return {"source_curve": [[round(x + r, 3), y, round(z, 3)] for r, z in profile],
            "ShapeLine3": {"O": [x, y, 0], "V": [0, 0, 1]}, **look([64, 178, 186], 2.4)}


def screen(x: float, y: float) -> Json:
    """A wavy curve moved along an arc."""
    wave = [[round(x + i / 16 - 1, 3), round(y + 0.25 * math.sin(i * math.pi / 8), 3), 0]
            for i in range(33)]
    arc = [[0, round(0.012 * i * i, 3), i / 4] for i in range(10)]
    return {"source_curve": wave, "guide_curve": arc, **look([238, 132, 60], 1.4)}


def ripple(x: float, y: float) -> Json:
    """Quads with a height at each vertex."""
    size = 17
    places = [(2 * i / (size - 1) - 1, 2 * j / (size - 1) - 1)
              for j in range(size) for i in range(size)]
    heights = [round(0.4 + 0.3 * math.cos(5 * math.hypot(u, v)), 3) for u, v in places]
    corners = [j * size + i + 1 for j in range(size - 1) for i in range(size - 1)]
    return {"MeshVertex3": {"Data": [[x + u, y + v, h] for (u, v), h in zip(places, heights)],
                            "Properties": {"Height": heights}},
            "MeshQuad4": {"Data": [[c, c + 1, c + size + 1, c + size] for c in corners],
                          "Properties": look([120, 170, 235], 1.0)}}


def write(folder: Path) -> None:
    scene = {
        "_DataInfo_": {"JMeshVersion": 0.5, "Dimension": 3,
                       "Comment": "Value is a density in grams per cubic centimetre"},
        "ShapeBox3(plinth)": {"O": [-4.6, -3.1, -0.3], "P": [4.6, 3.1, 0],
                              **look([226, 222, 212], 2.7)},
        "CSGObject(die)": bored_die(0, -1.5),
        "ShapeRevolve3D(vase)": vase(-3, 1.5),
        "MeshObject(stacker)": {
            "ShapeCone": {"O": [0, 1.5, 0], "P": [0, 1.5, 2.9], "R": 0.7,
                          **look([240, 196, 60], 0.7)},
            "ShapeTorus": [{"O": [0, 1.5, z], "R": radius, "Rtube": 0.26, "Segment": [32, 16],
                            **look([150, 96, 190], 1.2)}
                           for z, radius in [(0.26, 0.9), (0.78, 0.77), (1.3, 0.64)]]},
        "ShapeExtrude3D(screen)": screen(3, 1.3),
        "MeshObject(ripple)": ripple(-3, -1.5),
        "ShapeEllipsoid(egg)": {"O": [3, -1.5, 0.8], "R": [0.7, 0.7, 1.1], "Angle": [0.6, 1.1],
                                **look([236, 128, 164], 1.1)},
    }
    # One line for each row of numbers, rather than for each number.
    text = re.sub(r"\[[^][{}]*\]", lambda row: "".join(row[0].split()),
                  json.dumps(scene, indent="\t"))
    (folder / "shapes.jmsh").write_text(text + "\n")
