"""What tells one decoder from another. The library adds what it makes of some fixed errors."""

import ctypes
import functools
import hashlib
import os
import pickle
import types
from collections.abc import Iterator
from typing import Any, Optional


class _Place(ctypes.Structure):
    """Dl_info, of dladdr."""

    _fields_ = [("file", ctypes.c_char_p), ("base", ctypes.c_void_p),
                ("symbol", ctypes.c_char_p), ("address", ctypes.c_void_p)]


def of_machine_code(address: int) -> Optional[str]:
    """The content of its library, and its place there. None if it lies in no library."""
    place = _Place()
    if not ctypes.CDLL(None).dladdr(ctypes.c_void_p(address), ctypes.byref(place)):
        return None
    if place.address != address:  # a callback's entry may lie in libffi
        return None
    try:
        with open(os.fsdecode(place.file), "rb") as library:
            return f"{hashlib.sha256(library.read()).hexdigest()} {address - place.base}"
    except OSError:
        return None


def _names_in(code: types.CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _names_in(constant)


def _parts_of(value: Any) -> Optional[list[Any]]:
    """All that a function's behaviour follows from; None for a value that is simply data."""
    if isinstance(value, types.FunctionType):
        used = [value.__globals__.get(name) for name in _names_in(value.__code__)]
        held = [cell.cell_contents for cell in value.__closure__ or ()]
        return [value.__code__, value.__defaults__, value.__kwdefaults__, used, held]
    if isinstance(value, types.CodeType):
        return [value.co_code, value.co_consts, value.co_names, value.co_varnames]
    if isinstance(value, types.MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, functools.partial):
        return [value.func, value.args, value.keywords]
    if isinstance(value, types.ModuleType):
        return [value.__name__]
    if isinstance(value, (list, tuple)):
        return list(value)
    if isinstance(value, (set, frozenset)):  # whose order differs from process to process
        return sorted(b"".join(_bytes_of(member, {})) for member in value)
    if isinstance(value, dict):
        return list(value.items())
    if hasattr(value, "py_func"):  # of numba
        return [value.py_func]
    if isinstance(value, type) and value.__module__ == "__main__":
        return [member for member in vars(value).values() if isinstance(member, types.FunctionType)]
    return [type(value), vars(value)] if type(value).__module__ == "__main__" else None


def _bytes_of(value: Any, seen: dict[int, Any]) -> Iterator[bytes]:
    parts = _parts_of(value)
    if parts is None:
        yield pickle.dumps(value, protocol=4)
    elif id(value) not in seen or isinstance(value, tuple):
        seen[id(value)] = value
        yield b"%d parts" % len(parts)
        for part in parts:
            yield from _bytes_of(part, seen)


def of_function(function: Any) -> Optional[str]:
    """Its code, and the values and functions that it names. Modules count by their names alone."""
    try:
        return hashlib.sha256(b"".join(_bytes_of(function, {}))).hexdigest()
    except (pickle.PicklingError, AttributeError, TypeError, ValueError, RecursionError):
        return None
