"""A function as `decoder=`: each kind becomes a C function with the signature of bfmax_decode."""

import contextlib
import ctypes
import inspect
import operator
import secrets
import sys
from collections.abc import Callable, Iterator
from typing import Any, Optional

from . import _core, _identity
from ._errors import BadInput, Failure

NAMES = ("n0", "r", "v", "t", "key", "syndrome", "estimate", "seed", "state")
NAMES_BY_COUNT = {2: ("key", "syndrome"), 8: NAMES[:8], 9: NAMES}
SIGNATURE = ctypes.CFUNCTYPE(
    ctypes.c_int32, *[ctypes.c_int32] * 4, *[ctypes.c_void_p] * 3, ctypes.c_uint64, ctypes.c_void_p)
SLOW_WARNING = (
    "a decoder in plain Python is slow, since it holds the GIL: compile it with numba.njit, "
    "or write it in C"
)
UNKNOWN_WARNING = "this decoder cannot be told from others, so its journal will not resume"


def _names_taken(function: Callable[..., Any]) -> tuple[str, ...]:
    """By their names, or else by their number."""
    parameters = inspect.signature(getattr(function, "py_func", function)).parameters.values()
    names = tuple(
        one.name for one in parameters
        if one.kind in (one.POSITIONAL_ONLY, one.POSITIONAL_OR_KEYWORD)
        and (one.default is one.empty or one.name in NAMES))
    if "syndrome" in names and set(names) <= set(NAMES):
        return names
    if len(names) in NAMES_BY_COUNT:
        return NAMES_BY_COUNT[len(names)]
    raise BadInput(f"decoder takes ({', '.join(names)}): allowed are key and syndrome, and any of "
                   "n0, r, v, t, estimate and seed")


def _from_python(function: Callable[..., Any]) -> Any:
    import numpy

    names = _names_taken(function)

    def copy_of(address: int, kind: Any, count: int) -> Any:
        return numpy.frombuffer((kind * count).from_address(address), kind).copy()

    def decode(
        n0: int, r: int, v: int, t: int, key: int, syndrome: int, estimate: int, seed: int, _: int,
    ) -> int:
        found = numpy.zeros(n0 * r, numpy.uint8)
        values = (n0, r, v, t, copy_of(key, ctypes.c_int32, n0 * v).reshape(n0, v),
                  copy_of(syndrome, ctypes.c_uint8, r), found, seed, None)
        result = function(*(values[NAMES.index(name)] for name in names))
        if "estimate" not in names:
            bits, result = result if isinstance(result, tuple) else (result, 0)
            bits = numpy.asarray(bits).ravel()
            if bits.size != found.size or ((bits != 0) & (bits != 1)).any():
                raise ValueError(f"its estimate must be n0 * r = {found.size} zeros and ones")
            found[:] = bits
        if not hasattr(result, "__index__") or abs(operator.index(result)) >> 31:
            raise TypeError(f"it must return the number of its iterations, and gave {result!r}")
        ctypes.memmove(estimate, found.ctypes.data, found.size)
        return operator.index(result)

    return SIGNATURE(decode)


def _from_numba(function: Any) -> Any:
    import numba

    names = _names_taken(function)
    if "estimate" not in names:
        raise BadInput("a decoder of numba must take estimate, and return its iterations")
    # numba compiles no call whose arguments are picked while it runs.
    picked = numba.njit(eval(f"lambda {', '.join(NAMES)}: f({', '.join(names)})", {"f": function}))
    carray, whole, pointer = numba.carray, numba.int32, numba.types.CPointer

    def decode(
        n0: int, r: int, v: int, t: int, key: Any, syndrome: Any, estimate: Any, seed: int, _: Any,
    ) -> Any:
        return picked(n0, r, v, t, carray(key, (n0, v)), carray(syndrome, r),
                      carray(estimate, n0 * r), seed, 0)

    bits = pointer(numba.uint8)
    signature = whole(*[whole] * 4, pointer(whole), bits, bits, numba.uint64, numba.types.voidptr)
    return numba.cfunc(signature)(decode)


class OwnDecoder:
    """It must outlive the call that uses it."""

    def __init__(self, function: Any) -> None:
        is_cfunc = hasattr(function, "address") and hasattr(function, "ctypes")
        is_ctypes = hasattr(function, "_argtypes_") or hasattr(function, "argtypes")
        self.is_slow = not (is_cfunc or is_ctypes or hasattr(function, "py_func"))
        self._code = function
        if not (is_cfunc or is_ctypes):
            self._code = _from_python(function) if self.is_slow else _from_numba(function)
        pointer = getattr(self._code, "ctypes", self._code)
        if pointer.argtypes is not None and len(pointer.argtypes) not in (8, 9):
            raise BadInput(f"decoder takes {len(pointer.argtypes)} arguments: allowed are those of "
                           f"bfmax_decode, ({', '.join(NAMES)})")
        self.address = ctypes.cast(pointer, ctypes.c_void_p).value or 0
        if self.address == 0:
            raise BadInput("decoder is a null pointer")
        identity = (_identity.of_machine_code(self.address) if is_ctypes
                    else _identity.of_function(function._pyfunc if is_cfunc else function))
        self.is_known = identity is not None
        self.identity = identity or secrets.token_hex()


@contextlib.contextmanager
def watching_for_exceptions() -> Iterator[None]:
    """ctypes and numba would print an exception, and return as if there had been none."""
    earlier = sys.unraisablehook
    cause: Optional[BaseException] = None

    def tell(unraisable: Any) -> None:
        nonlocal cause
        if _core.report_fault(f"{unraisable.exc_type.__name__}: {unraisable.exc_value}"):
            cause = cause or unraisable.exc_value
        else:
            earlier(unraisable)

    sys.unraisablehook = tell
    try:
        yield
    except Failure as failure:
        raise failure from cause
    finally:
        if sys.unraisablehook is tell:
            sys.unraisablehook = earlier
