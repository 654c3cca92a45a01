"""Runs one command."""

import contextlib
import functools
import operator
import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Any, Optional

from . import _core, _jobs
from ._decoders import SLOW_WARNING, UNKNOWN_WARNING, OwnDecoder, watching_for_exceptions
from ._errors import BadInput, Caution
from ._flags import file_text, flag_text
from ._progress import Progress, ProgressLine
from ._results import Result

SWITCHES = (
    "closing", "compact", "kem", "lookup", "measure", "no_compare", "no_validate", "simulate",
    "trade_off", "unmeasured",
)
MOST_THREADS = 1024
FORK_WARNING = (
    "this process was forked after a call of bfmax, and so runs on one thread: give threads=1, "
    "or start it with multiprocessing.get_context('spawn')"
)


def _flags(keywords: dict[str, Any]) -> tuple[dict[str, str], dict[str, str]]:
    """And the contents of the files that they name."""
    flags: dict[str, str] = {}
    files: dict[str, str] = {}
    for name, value in keywords.items():
        if value is None or (name in SWITCHES and not value):
            continue
        flag = name.rstrip("_").replace("_", "-")
        content = file_text(name, value)
        if content is not None:
            flags[flag] = f"the {name} given"
            files[flags[flag]] = content
        else:
            flags[flag] = "" if name in SWITCHES else flag_text(name, value)
    return flags, files


def _take_own_decoder(keywords: dict[str, Any]) -> Optional[OwnDecoder]:
    if isinstance(keywords.get("decoder"), os.PathLike):
        keywords["decoder"] = os.path.join(os.curdir, os.fsdecode(keywords["decoder"]))
    return OwnDecoder(keywords.pop("decoder")) if callable(keywords.get("decoder")) else None


def _add_decoders(request: _core.Request, decoders: Any) -> list[OwnDecoder]:
    """Each is a name with its settings, a path, a function, or a dict of keywords."""
    entries = (list(decoders.items()) if isinstance(decoders, Mapping)
               else [("", entry) for entry in decoders])
    if not entries:
        raise BadInput("decoders is empty: it needs a decoder")
    functions = []
    names = []
    for label, entry in entries:
        if isinstance(entry, str):
            request.add_decoder(str(label), entry, {}, 0, "")
            continue
        keywords = {"decoder": "bfmax"}
        keywords.update(entry if isinstance(entry, Mapping) else {"decoder": entry})
        name = getattr(keywords["decoder"], "__name__", getattr(keywords["decoder"], "name", None))
        names.append(name)
        if name and names.count(name) > 1:  # as with lambdas
            name = f"{name} {names.count(name)}"
        own = _take_own_decoder(keywords)
        flags, _ = _flags(keywords)
        label = label or name or ":".join(
            value if flag == "decoder" else f"{flag}={value}".rstrip("=")
            for flag, value in flags.items())
        request.add_decoder(
            str(label), "", flags, own.address if own else 0, own.identity if own else "")
        functions += [own] if own else []
    return functions


def _plots_of(command: str, flags: dict[str, str], threads: int) -> dict[str, str]:
    return _jobs.run(_core.Request(command, flags, [], {}), threads, lambda news: None, None).plots


def call(command: str, keywords: dict[str, Any], operands: Iterable[Any] = ()) -> Result:
    keywords = dict(keywords)
    threads, quiet, callback = (keywords.pop(name) for name in ("threads", "quiet", "progress"))
    if threads is not None and not 1 <= operator.index(threads) <= MOST_THREADS:
        raise BadInput(f"threads = {threads} is not allowed: allowed are 1 to {MOST_THREADS}")
    line = ProgressLine()

    def watch(news: _core.News) -> None:
        progress = Progress(news.task, news.fraction, news.detail)
        if callback is not None:
            callback(progress)
        elif not quiet:
            line.show(progress, news.notes)

    if _jobs.has_lost_its_threads() and threads != 1 and not quiet:
        warnings.warn(FORK_WARNING, Caution, stacklevel=3)
    decoder = _take_own_decoder(keywords)
    listed = None if isinstance(keywords.get("decoders"), str) else keywords.pop("decoders", None)
    flags, files = _flags(keywords)
    request = _core.Request(command, flags, [flag_text("a file", path) for path in operands], files)
    # Such a design is quick and always the same, so its slow plots can wait until they are wanted.
    request.wants_plots = command != "design" or bool(operands) or "out" in flags or not (
        "no-validate" in flags or flags.get("effort") == "none")
    functions = [] if listed is None else _add_decoders(request, listed)
    if decoder is not None:
        request.set_decoder(decoder.address, decoder.identity)
        functions.append(decoder)
    if any(own.is_slow for own in functions):
        threads = threads or 1
        if not quiet:
            warnings.warn(SLOW_WARNING, Caution, stacklevel=3)
    if "journal" in flags and not quiet and not all(own.is_known for own in functions):
        warnings.warn(UNKNOWN_WARNING, Caution, stacklevel=3)
    try:
        with watching_for_exceptions() if functions else contextlib.nullcontext():
            reply = _jobs.run(request, operator.index(threads or 0), watch, functions)
    finally:
        line.clear()
    for warning in [] if quiet else reply.warnings:
        warnings.warn(warning, Caution, stacklevel=3)
    later = functools.partial(_plots_of, command, flags, operator.index(threads or 0))
    return Result(reply, None if request.wants_plots else later)
