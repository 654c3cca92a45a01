"""Waits for the library's work, through Ctrl-C, a fork and the end of the interpreter."""

import atexit
import os
import select
import threading
from collections.abc import Callable
from typing import Optional

from . import _core

MILLISECONDS_BETWEEN_LOOKS = 50

_running: dict[_core.Job, object] = {}  # each with what it calls, which must outlive it
_is_exiting = False
_first_process: Optional[int] = None  # that made a call


def _ending_of(job: _core.Job) -> "select.poll":
    poll = select.poll()
    poll.register(job.descriptor(), select.POLLIN)
    return poll


def _stop(job: _core.Job) -> None:
    """Waits without the GIL, which a decoder in Python needs in order to return."""
    job.cancel()
    _ending_of(job).poll()
    job.stop()


@atexit.register
def _stop_all() -> None:
    """No work may be left when the library is unloaded. Journals keep what was done."""
    global _is_exiting
    _is_exiting = True
    for job in list(_running):
        _stop(job)


os.register_at_fork(after_in_child=_running.clear)


def _leave_if_exiting() -> None:
    if _is_exiting and threading.current_thread().daemon:
        raise SystemExit  # which ends a thread without a word


def has_lost_its_threads() -> bool:
    """A pool of threads does not survive a fork, and cannot be started again."""
    return _first_process not in (None, os.getpid())


def run(
    request: _core.Request, threads: int, watch: Callable[[_core.News], None], decoder: object,
) -> _core.Reply:
    global _first_process
    _first_process = _first_process or os.getpid()
    _leave_if_exiting()
    job = _core.Job(request, threads)
    try:
        _running[job] = decoder
        _leave_if_exiting()
        poll = _ending_of(job)
        while not poll.poll(MILLISECONDS_BETWEEN_LOOKS):
            watch(job.take_news())
        _leave_if_exiting()
        return job.take_reply()
    finally:
        _stop(job)
        _running.pop(job, None)
