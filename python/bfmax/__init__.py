"""Find, check and measure parameters for quasi-cyclic MDPC cryptosystems.

Each function is a command of the program bfmax. It takes the flags as keywords, and returns a
Result whose attributes are the command's columns. A failure rate (DFR) is given as its log2.

>>> import bfmax
>>> bfmax.design(lambda_=128, effort="none")[0].r
44909
"""

from . import _core
from ._commands import check, compare, decode, design, dfr, export, merge, security, simulate
from ._errors import BadInput, Caution, Error, Failure, NoSolution
from ._progress import Progress
from ._results import Result, Row

__version__: str = _core.version()

__all__ = [
    "BadInput", "Caution", "Error", "Failure", "NoSolution", "Progress", "Result", "Row",
    "check", "compare", "decode", "design", "dfr", "export", "merge", "security", "simulate",
]
