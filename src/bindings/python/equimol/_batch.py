"""The keys of many structures at once."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeVar, overload

from . import _core
from ._core import Error, Limits
from ._input import DEFAULT_LIMITS, Structure, is_mol, read_quietly, warn

Errors = Literal["raise", "coerce"]

_BATCH_SIZE = 1 << 15

if TYPE_CHECKING:

    class _SeriesLike(Protocol):
        """A pandas Series, for those who have no type stubs for pandas."""

        @property
        def iloc(self) -> Any: ...
        def __iter__(self) -> Iterator[Any]: ...

    _Series = TypeVar("_Series", bound=_SeriesLike)


@overload
def keys(  # type: ignore[overload-overlap]
    structures: _Series, *, errors: Errors = ..., threads: int | None = ..., limits: Limits = ...
) -> _Series: ...
@overload
def keys(
    structures: Iterable[Structure], *, errors: Literal["raise"] = ..., threads: int | None = ..., limits: Limits = ...
) -> list[str]: ...
@overload
def keys(
    structures: Iterable[Structure | None], *, errors: Errors, threads: int | None = ..., limits: Limits = ...
) -> list[str | None]: ...
def keys(
    structures: Iterable[Any], *, errors: Errors = "raise", threads: int | None = None, limits: Limits = DEFAULT_LIMITS
) -> Any:
    """The key of each structure, in order: a list, or for a pandas Series a Series with the same index.

    A bad or missing record raises an Error that gives its position, or with `errors="coerce"` gets None.
    The work runs without the GIL on `threads` threads, by default one for each core.
    """
    if errors not in ("raise", "coerce"):
        raise ValueError(f"errors must be 'raise' or 'coerce', not {errors!r}")
    if threads is not None and threads < 1:
        raise ValueError(f"threads must be at least 1, not {threads}")
    pandas = sys.modules.get("pandas")
    if isinstance(structures, (str, bytes)) or (pandas and isinstance(structures, pandas.DataFrame)):
        raise TypeError(f"keys() takes a list or a column of structures, not a {type(structures).__name__}")
    if pandas and isinstance(structures, pandas.Series):
        found = _keys(iter(structures.tolist()), errors, threads or _core_count(), limits)
        return pandas.Series(found, index=structures.index, name="key", dtype=object)
    return _keys(iter(structures), errors, threads or _core_count(), limits)


def _core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _keys(structures: Iterator[Any], errors: Errors, threads: int, limits: Limits) -> list[str | None]:
    result: list[str | None] = []
    warning_count, first_warning = 0, ""
    while batch := tuple(islice(structures, _BATCH_SIZE)):
        records = tuple([x if isinstance(x, str) and x.isascii() else _prepare(x, limits) for x in batch])
        found, failed, warned = _core.keys(records, threads, limits)
        if failed and errors == "raise":
            _raise_for(batch[failed[0]], len(result) + failed[0], limits)
        if warned and not warning_count:
            message = read_quietly(batch[warned[0]], limits).warnings[0]
            first_warning = f"position {len(result) + warned[0]}: {message}"
        warning_count += len(warned)
        result += found
    if warning_count:
        warn([f"{warning_count} of {len(result)} structures have warnings; the first is at {first_warning}"], depth=1)
    return result


def _prepare(x: Any, limits: Limits) -> _core.Molecule | None:
    try:
        return read_quietly(x, limits)
    except (Error, TypeError):
        return None


def _raise_for(x: Any, position: int, limits: Limits) -> None:
    """Does the failed record again alone, for its exception."""
    if not isinstance(x, str) and not is_mol(x):
        raise Error(f"position {position}: {x!r:.60} is not a SMILES, a molblock or a Mol")
    try:
        _core.key(read_quietly(x, limits), limits)
    except Error as error:
        raise type(error)(f"position {position}: {error}") from None
