"""Lets a later area take part in an earlier area's action, which may not import it."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Generic, ParamSpec, TypeVar

from chalicelib import discovery

P = ParamSpec("P")
T = TypeVar("T")


class Hook(Generic[P, T]):
    """Declared in an area's `hooks.py`, and answered in other areas' `on_<subject>.py`.

    Calling it gathers what every answer returns. An answer may raise to refuse the action.
    """

    def __init__(self, answered_in: str) -> None:
        self._answered_in = answered_in
        self._answers: list[Callable[P, Iterable[T]]] = []

    def answer(self, function: Callable[P, Iterable[T]]) -> Callable[P, Iterable[T]]:
        self._answers.append(function)
        return function

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> list[T]:
        return [one for answer in self._loaded for one in answer(*args, **kwargs)]

    @cached_property
    def _loaded(self) -> list[Callable[P, Iterable[T]]]:
        discovery.in_each_area("chalicelib.actions", self._answered_in)
        return self._answers
