"""Python's, numpy's and Sage's values, as the text that a command reads."""

import json
import operator
import os
from collections.abc import Iterable, Mapping, Sized
from typing import Any

from ._errors import BadInput
from ._results import Row

MOST_BLOCKS = 16


def _is_list(value: Any) -> bool:
    is_text = isinstance(value, (str, bytes, os.PathLike))
    has_items = isinstance(value, (Iterable, Sized))  # Sage's vectors have no __iter__
    return has_items and not is_text and getattr(value, "ndim", 1) != 0


def _scalar_text(name: str, value: Any) -> str:
    if isinstance(value, (str, bytes, os.PathLike)):
        return os.fsdecode(value)
    if not isinstance(value, bool) and not _is_list(value):
        try:
            return str(operator.index(value))
        except TypeError:
            if hasattr(value, "__float__"):
                number = float(value)
                return str(int(number)) if number.is_integer() else repr(number)
    raise BadInput(f"{name} = {value!r} is not allowed: allowed are numbers, lists and text")


def flag_text(name: str, value: Any) -> str:
    """A range leaves out its end, as always in Python.

    >>> flag_text("r", range(100, 130, 10)), flag_text("v", (9, 13.0))
    ('100:120:10', '9, 13')
    """
    if isinstance(value, range) and value and value.step > 0 and name != "error":
        return f"{value[0]}:{value[-1]}" + (f":{value.step}" if value.step > 1 else "")
    if not _is_list(value):
        return _scalar_text(name, value)
    parts = [_scalar_text(name, item) for item in value]
    if not parts:
        raise BadInput(f"{name} is empty: it needs a value")
    return ", ".join(parts)


def _matrix_text(shape: tuple[int, ...], rows: Any, columns: Any, values: Any) -> str:
    entries = zip(rows.tolist(), columns.tolist(), values.tolist())
    lines = [f"{row + 1} {column + 1} {_cell_text(value + 0)}\n" for row, column, value in entries]
    size = f"{shape[0]} {shape[1]} {len(lines)}\n"
    return "%%MatrixMarket matrix coordinate real general\n" + size + "".join(lines)


def _code_text(code: Any) -> str:
    """A matrix of many rows goes by its ones. The readers tell a small one from positions."""
    if hasattr(code, "tocoo"):
        sparse = code.tocsr().tocoo()  # which adds up duplicates, as scipy means them
        return _matrix_text(sparse.shape, sparse.row, sparse.col, sparse.data)
    if hasattr(code, "__array__") and getattr(code, "ndim", 0) == 2:
        import numpy

        array = numpy.asarray(code)
        if min(array.shape) > MOST_BLOCKS and array.dtype.kind in "biuf":
            rows, columns = array.nonzero()
            return _matrix_text(array.shape, rows, columns, array[rows, columns])
        code = (array + 0 if array.dtype.kind == "b" else array).tolist()
    return _key_text(code)


def _key_text(blocks: Iterable[Any]) -> str:
    lines = []
    for block in blocks:
        if not _is_list(block):
            raise BadInput(f"code holds {block!r}: allowed is a list of positions for each block")
        lines.append(" ".join(_scalar_text("code", position) for position in block) + "\n")
    return "".join(lines)


def _point(point: Any) -> dict[str, str]:
    if hasattr(point, "_asdict"):
        point = point._asdict()
        if "Index" in point and "n0" not in point:
            raise BadInput("points holds rows of itertuples(), whose index has lost its name: "
                           "give the DataFrame itself")
    elif getattr(getattr(point, "dtype", None), "names", None):
        point = dict(zip(point.dtype.names, point))
    elif isinstance(point, Row) or (hasattr(point, "iloc") and point.index.dtype == object):
        point = point.to_dict()
    if not isinstance(point, Mapping):
        values = list(point) if _is_list(point) else []
        if len(values) not in (3, 4):
            allowed = "(r, v, t), (n0, r, v, t) and dicts"
            raise BadInput(f"points holds {point!r}: allowed are {allowed}")
        point = dict(zip(("n0", "r", "v", "t")[-len(values):], values))
    return {
        str(name): "" if value is None or value != value else _cell_text(value)
        for name, value in point.items()
    }


def _cell_text(value: Any) -> str:
    try:
        return _scalar_text("points", value)
    except BadInput:
        return str(value)  # of a column that may well be ignored


def _records(frame: Any) -> list[dict[str, Any]]:
    """A level of the index that has a name is a column too."""
    records: list[dict[str, Any]] = frame.to_dict("records")
    for name in (name for name in frame.index.names if name is not None):
        column = f"{name} (index)" if name in frame.columns else name
        for record, value in zip(records, frame.index.get_level_values(name)):
            record[column] = value
    return records


def file_text(name: str, value: Any) -> "str | None":
    """The content of the file that a key or some points stand for; None for a file's name."""
    if name not in ("code", "points") or not _is_list(value):
        return None
    if name == "code":
        return _code_text(value)
    rows = _records(value) if hasattr(value, "columns") else value
    return json.dumps([_point(row) for row in rows])
