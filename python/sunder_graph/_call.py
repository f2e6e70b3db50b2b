"""Calls the library so that Ctrl-C cancels it, and no exception unwinds through it.

Python runs a signal's handler on the main thread, at its next instruction. Inside a call, that is the first instruction
of a callback, before any `try`, where ctypes would print the KeyboardInterrupt and carry on. So the main thread hands
its calls to another and waits, running the user's functions on request. Other threads call the library themselves.
"""

from __future__ import annotations

import threading
from collections.abc import Sequence
from queue import Empty, SimpleQueue
from typing import Any, Callable

from . import _abi
from ._convert import to_c
from ._errors import report
from ._library import library
from ._matrix import Matrix
from ._options import Options, Settings
from ._types import Indices

# A signal that the system delivers to another thread does not end the main thread's wait.
_SECONDS_BETWEEN_LOOKS = 0.1


class _Cancelled(Exception):
    """Ends a callback after the caller has given up."""


class Call:
    """One call of a function that returns a status."""

    def __init__(self) -> None:
        self._caller = threading.get_ident()
        self._thrown: BaseException | None = None
        self._outcome = (_abi.OK, "")
        self._kept: tuple[Any, ...] = ()
        # The user's functions for the caller to run, then None when the call is over.
        self._requests: SimpleQueue[Callable[[], Any] | None] = SimpleQueue()
        self._replies: SimpleQueue[Any] = SimpleQueue()

    def shielded(self, body: Callable[..., object]) -> Callable[..., int]:
        """`body` as a callback, which keeps an exception for `run` to raise and tells the library to stop."""

        def callback(*arguments: Any) -> int:
            try:
                if self._thrown is None:
                    body(*arguments)
            except BaseException as exception:  # noqa: BLE001 - `run` raises it
                if self._thrown is None:
                    self._thrown = exception
            return int(self._thrown is not None)

        return callback

    def on_caller(self, function: Callable[[], Any]) -> Any:
        """Runs a user's function, from a callback, on the thread that made the call."""
        if threading.get_ident() == self._caller:
            return function()
        self._requests.put(function)
        reply = self._replies.get()
        if self._thrown is not None:
            raise _Cancelled
        return reply

    def run(self, name: str, *arguments: Any) -> None:
        """Calls `sunder_<name>`. A `Settings` stands for its options."""
        # A second Ctrl-C ends the wait for the worker, which then holds the arrays through this.
        self._kept = arguments
        is_main = threading.current_thread() is threading.main_thread()
        can_cancel = False
        converted = []
        for value, (kind, parameter) in zip(arguments, _abi.SIGNATURES[name][1]):
            if isinstance(value, Settings):
                can_cancel = True
                self._listen(value, is_main)
                value = value.struct
            converted.append(to_c(parameter, value, _abi.TYPES[kind]))
        if is_main and can_cancel:
            self._delegate(name, converted)
        else:
            self._invoke(name, converted)
        if self._thrown is not None:
            raise self._thrown
        report(*self._outcome)

    def _listen(self, settings: Settings, is_main: bool) -> None:
        progress = settings.progress

        def hear(fraction: float, _user: object) -> None:
            if progress is not None:
                self.on_caller(lambda: progress(fraction))

        if is_main or progress is not None:
            settings.struct.progress = _abi.Progress(self.shielded(hear))

    def _invoke(self, name: str, arguments: Sequence[Any]) -> None:
        status = getattr(library, f"sunder_{name}")(*arguments)
        # The message belongs to the thread that called.
        self._outcome = status, library.sunder_last_error().decode(errors="replace")

    def _delegate(self, name: str, arguments: Sequence[Any]) -> None:
        def work() -> None:
            self.shielded(self._invoke)(name, arguments)
            self._requests.put(None)

        worker = threading.Thread(target=work, name="sunder", daemon=True)
        try:
            try:
                worker.start()
            except RuntimeError:  # The process is out of threads, or is exiting.
                self._invoke(name, arguments)
                return
            self._serve()
        except BaseException as exception:
            self._thrown = exception
            self._replies.put(None)
            raise
        finally:
            if worker.is_alive():
                worker.join()

    def _serve(self) -> None:
        while True:
            try:
                request = self._requests.get(timeout=_SECONDS_BETWEEN_LOOKS)
            except Empty:
                continue
            if request is None:
                return
            self._replies.put(request())


def call(name: str, *arguments: Any) -> None:
    Call().run(name, *arguments)


def per_vertex(
    name: str, matrix: Matrix, inputs: Sequence[Any], options: Options, k: int | None = None, unwanted: int = 0
) -> Indices:
    """Calls a function that gives an index for each vertex, and has `unwanted` optional outputs after that one."""
    result = matrix.output()
    settings = Settings(options, matrix.n, k)
    call(matrix.function(name), *matrix.arguments, *inputs, settings, result, *[None] * unwanted)
    return result
