"""The package has not drifted from sunder.h."""

from __future__ import annotations

import ctypes
import re
from dataclasses import fields
from pathlib import Path
from typing import Any, Callable

import pytest

import sunder_graph as sg
from sunder_graph import _abi

STRUCTS: dict[str, Any] = {
    "options": _abi.Options,
    "metrics": _abi.Metrics,
    "fill": _abi.Fill,
    "subproblem": _abi.Subproblem,
    "subproblem_i64": _abi.SubproblemI64,
    "sizes": _abi.Sizes,
    "read_options": _abi.ReadOptions,
    "picture": _abi.Picture,
}
ROOM = {"reserved", "unused"}


@pytest.fixture(scope="module")
def code(header: Path) -> str:
    return re.sub(r"//.*|\bconst |\bsunder_|\bSUNDER_", "", header.read_text())


def declaration(text: str) -> list[str]:
    """`double *values` as its type and name."""
    kind, name = re.findall(r"(.*?)(\w+)$", text.strip())[0]
    return [kind.replace(" ", ""), name]


def named_fields(struct: Any) -> dict[str, Any]:
    return {name: kind for name, kind in struct._fields_ if name not in ROOM}


def test_functions(code: str) -> None:
    declared = {}
    for head, parameters in re.findall(r"^(\w+ \**\w+)\(([^)]*)\);", code, re.MULTILINE):
        result, name = declaration(head.replace("*", "* "))
        listed = [] if parameters == "void" else parameters.replace("bisector_i64", "bisector").split(",")
        declared[name] = result, [declaration(parameter) for parameter in listed]
    assert _abi.SIGNATURES == declared


def test_every_function_is_offered() -> None:
    plumbing = {"status_text", "last_error", "options_init"}
    behind_graph = {name for name, text in _abi.PARAMETERS.items() if text.startswith("graph* ")}
    assert set(_abi.PARAMETERS) - plumbing - behind_graph <= set(sg.__all__)


def test_constants(code: str) -> None:
    families = {
        "WARNING": _abi.WARNINGS,
        "ERROR": _abi.ERRORS,
        "FEATURE": _abi.FEATURES,
        "PRESET": _abi.PRESETS,
        "OBJECTIVE": _abi.OBJECTIVES,
        "SPLIT": _abi.SPLITS,
        "EIGENSOLVER": _abi.EIGENSOLVERS,
        "METHOD": _abi.METHODS,
        "CURVE": _abi.CURVES,
        "FORMAT": _abi.FORMATS,
        "PICTURE": _abi.PICTURES,
        "SPY": _abi.SPY_VIEWS,
    }
    ours = {f"{family}_{name.upper()}": value for family, names in families.items() for name, value in names.items()}
    ours.update(OK=_abi.OK, DETECT=_abi.DETECT, YES=_abi.YES, NO=_abi.NO)
    # Coordinates always go in the default layout.
    declared = re.findall(r"^#define (?!VERSION|LAYOUT)(\w+) (-?\d+)$", code, re.MULTILINE)
    assert ours == {name: int(value) for name, value in declared}
    assert f'#define VERSION "{sg.__version__}"' in code


def test_fields(code: str) -> None:
    types = {**_abi.TYPES, "uint32_t": ctypes.c_uint32, "progress": _abi.Progress, "sink": _abi.Sink}
    declared = {
        struct: {name: types[kind] for kind, name in map(declaration, re.findall(r"(\w+ \**\w+);", body))}
        for struct, body in re.findall(r"^typedef struct (\w+) \{(.*?)^\}", code, re.MULTILINE | re.DOTALL)
    }
    assert {name: named_fields(struct) for name, struct in STRUCTS.items()} == declared


def test_layouts(run_c: Callable[[str], list[str]]) -> None:
    ours = {f"sizeof(sunder_{name})": ctypes.sizeof(struct) for name, struct in STRUCTS.items()}
    for name, struct in STRUCTS.items():
        ours.update({f"offsetof(sunder_{name}, {each})": getattr(struct, each).offset for each in named_fields(struct)})
    prints = "".join(f'printf("%zu\\n", {expression});' for expression in ours)
    lines = run_c(f"#include <stdio.h>\n#include <sunder.h>\nint main(void) {{ {prints} }}\n")
    assert ours == dict(zip(ours, map(int, lines)))


def test_every_field_is_offered() -> None:
    derived = {
        "signature",
        "layout",
        "progress_user",
        "constraints",
        "constraint_imbalances",
        "constraint_min_fractions",
    }
    assert set(sg.Options.__annotations__) - {"weighted"} == set(named_fields(_abi.Options)) - derived
    assert set(sg.ReadOptions.__annotations__) == set(named_fields(_abi.ReadOptions))
    assert {field.name for field in fields(sg.Metrics)} == set(named_fields(_abi.Metrics))
    assert {field.name for field in fields(sg.Fill)} == set(named_fields(_abi.Fill))
    assert all(name in str(sg.Options.__doc__) for name in sg.Options.__annotations__)
    assert all(name in str(sg.ReadOptions.__doc__) for name in sg.ReadOptions.__annotations__)
    assert all(f'"{name}"' in str(sg.ReadOptions.__doc__) for name in _abi.FORMATS if name != "detect")
