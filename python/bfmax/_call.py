"""Runs one command."""

import contextlib
import operator
import os
import warnings
from collections.abc import Iterable
from typing import Any, Optional

from . import _core, _jobs
from ._decoders import SLOW_WARNING, UNKNOWN_WARNING, OwnDecoder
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


def _request(command: str, operands: Iterable[Any], keywords: dict[str, Any]) -> _core.Request:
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
    return _core.Request(command, flags, [flag_text("a file", path) for path in operands], files)


def _take_own_decoder(keywords: dict[str, Any], quiet: bool) -> Optional[OwnDecoder]:
    if isinstance(keywords.get("decoder"), os.PathLike):
        keywords["decoder"] = os.path.join(os.curdir, os.fsdecode(keywords["decoder"]))
    if not callable(keywords.get("decoder")):
        return None
    decoder = OwnDecoder(keywords.pop("decoder"))
    if decoder.is_slow and not quiet:
        warnings.warn(SLOW_WARNING, Caution, stacklevel=4)
    if not decoder.is_known and keywords.get("journal") is not None and not quiet:
        warnings.warn(UNKNOWN_WARNING, Caution, stacklevel=4)
    return decoder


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
    decoder = _take_own_decoder(keywords, quiet)
    request = _request(command, operands, keywords)
    if decoder is not None:
        request.set_decoder(decoder.address, decoder.identity)
        threads = threads or (1 if decoder.is_slow else None)
    try:
        with decoder.watching_for_exceptions() if decoder else contextlib.nullcontext():
            reply = _jobs.run(request, operator.index(threads or 0), watch, decoder)
    finally:
        line.clear()
    for warning in [] if quiet else reply.warnings:
        warnings.warn(warning, Caution, stacklevel=3)
    return Result(reply)
