"""A function for each command. `bfmax COMMAND --help` and docs/commands.md explain the keywords.

Every function also takes `threads`; `quiet`, for no progress and no warnings; and `progress`, a
function that is called with a Progress in place of showing it. An exception in it ends the call.
"""

import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, Optional, Protocol, SupportsFloat, SupportsIndex, Union

from ._call import call
from ._progress import Progress
from ._results import Result


class Matrix(Protocol):
    """Of numpy or scipy."""

    @property
    def shape(self) -> tuple[int, ...]: ...


Whole = Optional[SupportsIndex]
Wholes = Union[SupportsIndex, Iterable[SupportsIndex], str, None]
Real = Optional[SupportsFloat]
Reals = Union[Iterable[SupportsFloat], str, None]
Text = Optional[str]
Iterations = Union[SupportsIndex, str, None]
File = Union[str, os.PathLike[str], None]
Points = Union[File, Iterable[Any]]
Code = Union[File, Iterable[Iterable[SupportsIndex]], Matrix]
Watcher = Optional[Callable[[Progress], object]]

# The choices of the flags.
Model = Literal["bfmax", "bf1", "bf2"]
Modelled = Optional[Literal[Model, "bf"]]
DecoderName = Literal[Model, "bf", "bgf", "bike-flip", "backflip"]
Decoder = Union[DecoderName, File, Callable[..., Any]]
Listed = Union[Decoder, Mapping[str, Any]]
Decoders = Union[Iterable[Listed], Mapping[str, Listed], str, None]
Effort = Optional[Literal["none", "quick", "standard", "thorough"]]
Engine = Optional[Literal["tuned", "reference"]]
MemoryAccess = Optional[Literal["constant", "logarithmic", "cube-root", "square-root"]]
Method = Optional[Literal["plain", "rare", "split", "anneal", "ensemble"]]
Objective = Optional[Literal["size", "decoder-cost"]]
Rule = Optional[Literal["nist", "bike"]]
Ties = Optional[Literal["random", "first"]]
Unknown = Optional[Literal["r", "t"]]


def design(
    spec: File = None, *,
    lambda_: Wholes = None, decoder: Modelled = None, iterations: Iterations = None,
    ties: Ties = None,
    log2_dfr: Real = None, attack_bits: Real = None, rule: Rule = None,
    memory_access: MemoryAccess = None, log2_ciphertexts: Real = None,
    n0: Wholes = None, r: Wholes = None, v: Wholes = None, t: Wholes = None,
    key_filter: Whole = None, minimize: Objective = None, effort: Effort = None, seed: Whole = None,
    passes: Wholes = None, closing: bool = False, cycle_filter: Whole = None,
    compact: bool = False, second_seed: Whole = None,
    no_validate: bool = False, no_compare: bool = False, trade_off: bool = False,
    journal: File = None, out: File = None,
    threads: Whole = None, quiet: bool = False, progress: Watcher = None,
) -> Result:
    """Find the smallest secure code for each level and each n0, and measure the decoder on it.

    `compact=True` gives the smallest keys. Without it,
    `r`, `v` and `t` are the model's optimum. The code to use is `recommended_r`, `recommended_v`
    and `recommended_t`, which are None unless a measurement confirms it. A report is written to
    `out`, or for a spec NAME.toml to reports/NAME.

    >>> found = design(lambda_=128, iterations="t+6", effort="none")
    >>> found.r, found.v, found.t, found.recommended_r
    (17837, 69, 130, None)
    """
    keywords = {name: value for name, value in locals().items() if name != "spec"}
    return call("design", keywords, [] if spec is None else [spec])


def dfr(
    *, r: Wholes = None, v: Wholes = None, t: Wholes = None, n0: Wholes = None,
    points: Points = None,
    model: Modelled = None, decoder: Modelled = None, iterations: Iterations = None,
    thresholds: Wholes = None, digits: Whole = None, solve: Unknown = None, log2_dfr: Real = None,
    groups: Wholes = None, passes: Whole = None, closing: bool = False,
    threads: Whole = None, quiet: bool = False, progress: Watcher = None,
) -> Result:
    """Evaluate a model of the failure rate, or solve it for r or t.

    >>> round(dfr(r=44909, v=79, t=127).log2_dfr, 2)
    -128.03
    >>> dfr(r=44909, v=79, solve="t", log2_dfr=-128).t
    127
    """
    return call("dfr", locals())


def security(
    *, r: Wholes = None, v: Wholes = None, t: Wholes = None, n0: Wholes = None,
    points: Points = None,
    memory_access: MemoryAccess = None, log2_ciphertexts: Real = None,
    threads: Whole = None, quiet: bool = False, progress: Watcher = None,
) -> Result:
    """Estimate the cost of each attack by each algorithm.

    >>> rows = security(r=44909, v=79, t=127)
    >>> min(row.log2_time for row in rows if row.kind == "classical")
    143.654
    """
    return call("security", locals())


def compare(
    *, r: Wholes = None, v: Wholes = None, t: Wholes = None, n0: Wholes = None,
    points: Points = None,
    models: Union[Iterable[Model], str, None] = None, simulate: bool = False, out: File = None,
    decoder: Decoder = None, iterations: Iterations = None, thresholds: Wholes = None,
    coefficients: Reals = None, ties: Ties = None, lookup: bool = False,
    key_filter: Whole = None, cycle_filter: Whole = None,
    keys: Text = None, errors: Text = None, method: Method = None,
    trials: Real = None, failures: Real = None, seed: Whole = None, journal: File = None,
    groups: Wholes = None, passes: Whole = None, closing: bool = False,
    decoder_options: Text = None, decoders: Decoders = None, seconds: Real = None,
    threads: Whole = None, quiet: bool = False, progress: Watcher = None,
) -> Result:
    """Measure a list of `decoders`, or a dict of them by their labels. Or else sweep the models.

    A decoder with settings is a dict of those keywords, or a text as on the command line.

    >>> both = {"BGF": "bgf", "ours": dict(decoder="bfmax", iterations="t+4")}
    >>> compare(r=701, v=17, t=30, decoders=both, trials=1000, quiet=True).label
    ['BGF', 'ours']

    >>> compare(r=range(1000, 3001, 1000), v=17, t=18, models=["bfmax", "bf1"]).lowest
    ['bfmax', 'bfmax', 'bfmax']
    """
    return call("compare", locals())


def check(
    *, r: Wholes = None, v: Wholes = None, t: Wholes = None, n0: Wholes = None,
    points: Points = None,
    lambda_: Whole = None, measure: bool = False, effort: Effort = None, seed: Whole = None,
    log2_dfr: Real = None, attack_bits: Real = None, rule: Rule = None,
    memory_access: MemoryAccess = None, log2_ciphertexts: Real = None,
    decoder: Decoder = None, iterations: Iterations = None, thresholds: Wholes = None,
    coefficients: Reals = None, ties: Ties = None, lookup: bool = False,
    key_filter: Whole = None, cycle_filter: Whole = None, journal: File = None, out: File = None,
    groups: Wholes = None, passes: Whole = None, closing: bool = False,
    decoder_options: Text = None,
    threads: Whole = None, quiet: bool = False, progress: Watcher = None,
) -> Result:
    """Audit parameter sets. The result is true only if all of them pass, by measurement.

    >>> audit = check(r=12323, v=71, t=134, lambda_=128)
    >>> bool(audit), audit.verdict
    (False, 'fail')
    """
    return call("check", locals())


def simulate(
    *, r: Wholes = None, v: Wholes = None, t: Wholes = None, n0: Wholes = None,
    points: Points = None, code: Code = None,
    decoder: Decoder = None, iterations: Iterations = None, thresholds: Wholes = None,
    coefficients: Reals = None, ties: Ties = None, lookup: bool = False,
    key_filter: Whole = None, cycle_filter: Whole = None,
    keys: Text = None, errors: Text = None, method: Method = None,
    trials: Real = None, failures: Real = None, seed: Whole = None, journal: File = None,
    seconds: Real = None, engine: Engine = None, save_failures: File = None, replay: Whole = None,
    out: File = None,
    groups: Wholes = None, passes: Whole = None, closing: bool = False,
    decoder_options: Text = None,
    threads: Whole = None, quiet: bool = False, progress: Watcher = None,
) -> Result:
    """Measure a real decoder, over all keys or on one `code`: a file, positions or a matrix.

    With any method but "plain", rely on the figures only if `status` is "converged".

    >>> run = simulate(r=2003, v=17, t=50, failures=20)
    >>> run.failures, run.log2_low < run.log2_dfr < run.log2_high
    (20, True)
    """
    return call("simulate", locals())


def merge(
    *journals: File, out: File = None,
    threads: Whole = None, quiet: bool = False, progress: Watcher = None,
) -> Result:
    """Add up journals, counting no trial twice.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     for seed in (1, 2):
    ...         _ = simulate(r=101, v=5, t=3, trials=500, seed=seed, journal=f"{folder}/{seed}")
    ...     merge(f"{folder}/1", f"{folder}/2").trials
    1000
    """
    keywords = {name: value for name, value in locals().items() if name != "journals"}
    return call("merge", keywords, journals)


def decode(
    *, code: Code, error: Wholes, r: Whole = None, tie_seed: Whole = None,
    decoder: Decoder = None, iterations: Iterations = None, thresholds: Wholes = None,
    coefficients: Reals = None, ties: Ties = None, lookup: bool = False,
    groups: Wholes = None, passes: Whole = None, closing: bool = False,
    decoder_options: Text = None,
    threads: Whole = None, quiet: bool = False, progress: Watcher = None,
) -> Result:
    """Run a decoder on the syndrome of one error. The result is true if it finds that error.

    >>> key = [[0, 7, 19, 42, 68], [3, 14, 47, 76, 89]]
    >>> decoding = decode(code=key, r=101, error=[58, 140])
    >>> decoding.recovered, decoding.estimate
    (True, [58, 140])
    """
    return call("decode", locals())


def export(
    report: File = None, *, out: File,
    lambda_: Whole = None, name: Text = None,
    r: Whole = None, v: Whole = None, t: Whole = None, n0: Whole = None,
    iterations: Iterations = None, groups: Wholes = None, passes: Whole = None,
    closing: bool = False, ties: Optional[Literal["first"]] = None, unmeasured: bool = False,
    kem: bool = False, profile: Optional[Literal["bfmax", "bike"]] = None, prefix: Text = None,
    key_filter: Whole = None, cycle_filter: Whole = None,
    threads: Whole = None, quiet: bool = False, progress: Watcher = None,
) -> Result:
    """Write BF-Max or a whole KEM as constant-time C into `out`, for a design or for any code.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     export(r=701, v=17, t=12, iterations="t+4", passes=5, out=folder, quiet=True).groups
    '2 5 5'
    """
    keywords = {flag: value for flag, value in locals().items() if flag != "report"}
    return call("export", keywords, [] if report is None else [report])
