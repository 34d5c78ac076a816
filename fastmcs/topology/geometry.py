"""Distances in metres between places, in whatever coordinate system a map has."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise, product
from typing import Any

Place = tuple[float, float]  # longitude and latitude, or x and y
EARTH_RADIUS = 6_371_009  # the mean, in metres
INSTALL_GIS = "Install the extra `gis`: pip install 'fastmcs[gis]'."
USUAL_DEGREES = re.compile(r"|.*(CRS:?8[34]|EPSG\D*(4326|4258|4269))", re.IGNORECASE)


class Plane:
    """Where the unit is not known, `why_no_length` says so, and distances are in that unit."""

    def __init__(self, metres_per_unit: float = 1, why_no_length: str = "") -> None:
        self._scale, self.why_no_length = metres_per_unit, why_no_length

    def length(self, places: list[Place]) -> float:
        return sum(math.dist(a, b) for a, b in pairwise(map(self._in_space, places)))

    def near_pairs(
        self, places: list[Place], metres: float
    ) -> Iterator[tuple[Place, Place, float]]:
        """With their distance. Space is cut into cubes, and only neighbouring ones are compared."""
        cubes: dict[tuple[int, ...], list[tuple[Place, tuple[float, ...]]]] = defaultdict(list)
        for place in places:
            point = self._in_space(place)
            cube = tuple(int(coordinate // metres) for coordinate in point)
            for neighbour in product(*((c - 1, c, c + 1) for c in cube)):
                for other, other_point in cubes.get(neighbour, ()):
                    if (distance := math.dist(point, other_point)) <= metres:
                        yield other, place, distance
            cubes[cube].append((place, point))

    def _in_space(self, place: Place) -> tuple[float, ...]:
        return place[0] * self._scale, place[1] * self._scale


class Globe(Plane):
    """Longitudes and latitudes on a sphere, whose lengths are within 0.5% of the true ones."""

    def length(self, places: list[Place]) -> float:
        chords = (math.dist(a, b) for a, b in pairwise(map(self._in_space, places)))
        diameter = 2 * EARTH_RADIUS
        return sum(diameter * math.asin(min(1, chord / diameter)) for chord in chords)

    def _in_space(self, place: Place) -> tuple[float, ...]:
        longitude, latitude = map(math.radians, place)
        from_axis = EARTH_RADIUS * math.cos(latitude)
        return (
            from_axis * math.cos(longitude),
            from_axis * math.sin(longitude),
            EARTH_RADIUS * math.sin(latitude),
        )


class Projection(Globe):
    """Lengths are measured on its ellipsoid."""

    def __init__(self, degrees: dict[Place, Place], ellipsoid: Any) -> None:
        super().__init__()
        self._degrees, self._ellipsoid = degrees, ellipsoid

    def length(self, places: list[Place]) -> float:
        return self._ellipsoid.line_length(*zip(*map(self._degrees.get, places), strict=True))

    def _in_space(self, place: Place) -> tuple[float, ...]:
        return super()._in_space(self._degrees[place])


def surface_of(places: list[Place], system: str) -> Plane:
    """`system` is the coordinate system that the file names, or empty."""
    if USUAL_DEGREES.fullmatch(system):
        if all(abs(x) <= 360 and abs(y) <= 90 for x, y in places):
            return Globe()
        return Plane(
            why_no_length="its coordinates are no degrees, and it names no system that they fit. "
            "Export it with its coordinate system."
        )
    try:
        import pyproj
    except ImportError:
        return Plane(why_no_length=f"its coordinate system needs pyproj. {INSTALL_GIS}")
    unknown = f"pyproj cannot place it by {system[:60]!r}. Export it in another coordinate system."
    try:
        crs = pyproj.CRS.from_user_input(system)
        if crs.is_engineering:
            return Plane(crs.axis_info[0].unit_conversion_factor)
        plain = pyproj.crs.GeographicCRS(datum=crs.datum)  # in degrees, whatever its own unit
        to_degrees = pyproj.Transformer.from_crs(crs, plain, always_xy=True)
    except (pyproj.exceptions.ProjError, IndexError):
        return Plane(why_no_length=unknown)
    degrees = [(x, y) for x, y in to_degrees.itransform(places)]
    if not all(math.isfinite(x) and abs(y) <= 90 for x, y in degrees):
        return Plane(why_no_length=unknown)
    return Projection(dict(zip(places, degrees, strict=True)), crs.get_geod())
