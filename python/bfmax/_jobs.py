"""Waits for the library's work, through Ctrl-C, a fork and the end of the interpreter."""

import atexit
import os
import select
import threading
from collections.abc import Callable
from typing import Optional

from . import _core

MILLISECONDS_BETWEEN_LOOKS = 50

_running: set[_core.Job] = set()
_is_exiting = False
_first_process: Optional[int] = None  # that made a call


@atexit.register
def _stop_all() -> None:
    """No work may be left when the library is unloaded. Journals keep what was done."""
    global _is_exiting
    _is_exiting = True
    for job in list(_running):
        job.stop()


os.register_at_fork(after_in_child=_running.clear)


def _leave_if_exiting() -> None:
    if _is_exiting and threading.current_thread().daemon:
        raise SystemExit  # which ends a thread without a word


def has_lost_its_threads() -> bool:
    """A pool of threads does not survive a fork, and cannot be started again."""
    return _first_process not in (None, os.getpid())


def run(request: _core.Request, threads: int, watch: Callable[[_core.News], None]) -> _core.Reply:
    global _first_process
    _first_process = _first_process or os.getpid()
    _leave_if_exiting()
    job = _core.Job(request, threads)
    try:
        _running.add(job)
        _leave_if_exiting()
        poll = select.poll()
        poll.register(job.descriptor(), select.POLLIN)
        while not poll.poll(MILLISECONDS_BETWEEN_LOOKS):
            watch(job.take_news())
        _leave_if_exiting()
        return job.take_reply()
    finally:
        job.stop()
        _running.discard(job)
