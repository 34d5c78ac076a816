"""Shapefiles and GeoPackages. pyogrio turns each layer into GeoJSON, which is read as any other."""

import io
import json
import os
import warnings
from typing import Any

from fastmcs.advice import spelled
from fastmcs.errors import suggest
from fastmcs.topology.document import Document
from fastmcs.topology.draft import Draft
from fastmcs.topology.formats.geojson import shapes_of
from fastmcs.topology.geometry import INSTALL_GIS
from fastmcs.topology.lines import Shape, draft_of


def read(document: Document) -> Draft:
    try:
        import pyogrio.errors
    except ImportError:
        raise document.error(f"Shapefiles and GeoPackages need pyogrio. {INSTALL_GIS}") from None
    # A Shapefile's other parts are found by its path.
    file = os.path.abspath(document.name) if os.path.isfile(document.name) else document.data
    shapes: list[Shape] = []
    systems = {}
    try:
        with warnings.catch_warnings(
            action="ignore"
        ):  # of measures and heights, which are not used
            layers = _layers(document, dict(pyogrio.list_layers(file).tolist()))
            for layer in layers:
                features, systems[layer] = _features(file, layer, document.options.encoding)
                for i, feature in enumerate(features, 1):
                    if len(layers) > 1:
                        feature["properties"] = {"layer": layer} | (feature["properties"] or {})
                    shapes += shapes_of(document, feature, f"feature {i} of {layer}")
    except (pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError, UnicodeError) as error:
        raise document.error(
            f"it cannot be read ({error}). A Shapefile needs its .shx and its .dbf beside it."
        ) from None
    if len(set(systems.values())) > 1:
        raise document.error(
            f"the layers {', '.join(systems)} differ in their coordinate systems. Export them in "
            f"one, or choose with {spelled(layers=layers[:1])}."
        )
    return draft_of(document, shapes, next(iter(systems.values()), ""))


def _layers(document: Document, kinds: dict[str, str | None]) -> list[str]:
    asked = document.options.layers
    if wanted := [asked] if isinstance(asked, str) else list(asked):
        for name in wanted:
            if name not in kinds:
                raise document.error(f"it has no layer {name!r}. {suggest(name, kinds)}")
        return wanted
    layers = [name for name, kind in kinds.items() if kind and "Polygon" not in kind]
    if others := [name for name in kinds if name not in layers]:
        document.note(
            f"These layers have no lines or points, and are left out: {', '.join(others)}."
        )
    if sum("Point" not in str(kinds[name]) for name in layers) > 1:
        document.notice(
            f"the layers {', '.join(layers)} are read as one network. "
            f"To choose, or to confirm, name each, as in {spelled(layers=layers[:1])}."
        )
    return layers


def _features(file: str | bytes, layer: str, encoding: str | None) -> tuple[list[Any], str]:
    """With the layer's coordinate system."""
    from pyogrio import raw

    about, _, geometry, columns = raw.read(file, layer=layer, encoding=encoding, force_2d=True)
    text = io.BytesIO()
    raw.write(text, geometry, columns, about["fields"], driver="GeoJSON", geometry_type="Unknown")
    return json.loads(text.getvalue())["features"], about["crs"] or ""
