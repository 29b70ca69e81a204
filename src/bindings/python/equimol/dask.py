"""Keys and duplicate removal for Dask DataFrames: libraries too large for one machine."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._batch import Errors, keys
from ._core import Limits
from ._input import DEFAULT_LIMITS

if TYPE_CHECKING:
    from dask.dataframe import DataFrame

__all__ = ["add_keys", "drop_duplicates"]

_SKELETON_LENGTH = 20
_GROUP, _PARTITION, _ROW = "_equimol_group", "_equimol_partition", "_equimol_row"


def add_keys(
    frame: DataFrame,
    column: str = "smiles",
    *,
    key_column: str = "key",
    errors: Errors = "coerce",
    limits: Limits = DEFAULT_LIMITS,
) -> DataFrame:
    """Adds the key of the SMILES, molblock or Mol in `column`. A bad record keeps its row, with a missing key."""
    _require(frame, column, "column")
    meta = _with_keys(frame._meta, column, key_column, errors, limits)
    result: DataFrame = frame.map_partitions(_with_keys, column, key_column, errors, limits, meta=meta)
    return result


def drop_duplicates(frame: DataFrame, *, key_column: str = "key", skeleton: bool = False) -> DataFrame:
    """Keeps the first row of each molecule, across all partitions, and every row that has no key.

    With `skeleton`, stereoisomers and isotopic variants are duplicates too. The result's rows are in no fixed order.
    """
    _require(frame, key_column, "key_column")
    placed = frame.map_partitions(_placed, key_column, skeleton, meta=_placed(frame._meta, key_column, skeleton))
    result: DataFrame = placed.shuffle(on=_GROUP).map_partitions(_firsts, meta=frame._meta)
    return result


def _require(frame: DataFrame, column: str, argument: str) -> None:
    if column not in frame.columns:
        raise KeyError(f"there is no column {column!r}; set {argument}= to one of {list(frame.columns)}")


def _with_keys(part: Any, column: str, key_column: str, errors: Errors, limits: Limits) -> Any:
    # One thread: Dask runs a task on each core already.
    found = keys(part[column], errors=errors, threads=1, limits=limits)
    return part.assign(**{key_column: found.astype("string[pyarrow]").array})


def _placed(part: Any, key_column: str, skeleton: bool, partition_info: dict[str, Any] | None = None) -> Any:
    """Gives each row its group and its place in the input, since a shuffle loses the order."""
    number = partition_info["number"] if partition_info else 0
    part = part.assign(**{_PARTITION: number, _ROW: range(len(part))})
    groups = part[key_column].astype("string[pyarrow]")
    if skeleton:
        groups = groups.str.slice(0, _SKELETON_LENGTH)
    # A row without a key is a group of its own, so such rows all stay, and spread evenly over the partitions.
    groups = groups.array.copy()
    missing = groups.isna() | (groups == "").to_numpy(dtype=bool, na_value=False)
    groups[missing] = [f"{number}:{row}" for row in missing.nonzero()[0]]
    part = part.assign(**{_GROUP: groups})
    return part[~part[_GROUP].duplicated().to_numpy()]


def _firsts(part: Any) -> Any:
    return part.sort_values([_PARTITION, _ROW]).drop_duplicates(_GROUP).drop(columns=[_GROUP, _PARTITION, _ROW])
