"""What a command returns."""

import base64
import dataclasses
import functools
import html
import keyword
import math
from collections.abc import Callable, Sequence
from typing import Any, Optional, Union, overload

from . import _core

MOST_ROWS_SHOWN = 60
LIST_COLUMNS = ("estimate",)


class Rate(float):
    """A float that prints all its certified digits. It rounds up where it would underflow."""

    digits: str

    def __new__(cls, digits: str) -> "Rate":
        is_zero = not digits.partition("e")[0].strip("0.")
        rate = super().__new__(cls, float(digits) or (0.0 if is_zero else math.ulp(0.0)))
        rate.digits = digits
        return rate

    def __repr__(self) -> str:
        return self.digits

    def __reduce__(self) -> tuple[Any, ...]:
        return Rate, (self.digits,)


def _value(column: str, cell: _core.Cell) -> Any:
    if column in LIST_COLUMNS:
        return [int(word) for word in cell.text.split()]
    if not cell.text:
        return None
    if cell.kind == _core.Kind.yes_no:
        return cell.text == "yes"
    if cell.kind == _core.Kind.text:
        return cell.text
    if cell.text.lstrip("-").isdigit():
        return int(cell.text)
    return Rate(cell.text) if cell.kind == _core.Kind.long_number else float(cell.text)


def _attribute(column: str) -> str:
    return column + "_" if keyword.iskeyword(column) else column


class Row:
    """One row. Its attributes are the columns, with `lambda_` for lambda; an empty cell is None.

    It is false where it alone would make its command exit with status 1.
    """

    _columns: tuple[str, ...] = ()
    _main: tuple[str, ...] = ()
    _ok: bool = True

    def __bool__(self) -> bool:
        return self._ok

    def __getattr__(self, name: str) -> Any:
        if name in self._columns:
            return self[name]
        raise AttributeError(f"there is no column {name!r}: there are {', '.join(self._columns)}")

    def __getitem__(self, column: str) -> Any:
        return vars(self)[_attribute(column)]

    def to_dict(self) -> dict[str, Any]:
        return {column: self[column] for column in self._columns}

    def __repr__(self) -> str:
        filled = (name for name in self._main if self[name] is not None)
        return f"Row({', '.join(f'{_attribute(name)}={self[name]!r}' for name in filled)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _row, (self._columns, self._main, list(self.to_dict().values()), self._ok)


@functools.lru_cache(maxsize=None)
def _row_type(columns: tuple[str, ...], main: tuple[str, ...], ok: bool) -> type:
    # pandas takes a list of dataclasses for a table.
    return dataclasses.make_dataclass(
        "Row", [_attribute(column) for column in columns], bases=(Row,), repr=False, frozen=True,
        namespace={"_columns": columns, "_main": main, "_ok": ok},
    )


def _row(
    columns: tuple[str, ...], main: tuple[str, ...], values: list[Any], ok: bool = True,
) -> Row:
    """`ok` is that of the command, or of the row if it is known."""
    cells = dict(zip(columns, values))
    ok = ok or bool(cells.get("recommended_r"))
    if "verdict" in cells:
        ok = cells["verdict"] == "pass"
    row: Row = _row_type(columns, main, ok)(*values)
    return row


class Result(Sequence[Row]):
    """The rows of a command, with its `notes`, its `warnings` and its `plots` as SVG.

    A column is an attribute: its value if there is one row, and otherwise a list. `ok` is False
    where the command exits with status 1, as after a failed check.

    >>> import bfmax
    >>> sweep = bfmax.dfr(r=[2003, 3001], v=17, t=50)
    >>> sweep.r, sweep[1].basis
    ([2003, 3001], 'modelled')
    >>> sweep.to_pandas()["r"].tolist()
    [2003, 3001]
    """

    def __init__(
        self, reply: _core.Reply, make_plots: Optional[Callable[[], dict[str, str]]] = None,
    ) -> None:
        self._columns = tuple(column.name for column in reply.columns)
        self._main = tuple(column.name for column in reply.columns if not column.is_detail)
        self._rows = [
            _row(self._columns, self._main, list(map(_value, self._columns, cells)), reply.is_yes)
            for cells in reply.rows
        ]
        self._answers = reply.answers
        self._text = reply.text
        self.ok = reply.is_yes
        self.notes = reply.notes
        self.warnings = reply.warnings
        self._plots = reply.plots
        self._make_plots = make_plots

    @property
    def plots(self) -> dict[str, str]:
        if self._make_plots is not None:
            self._plots, self._make_plots = self._make_plots(), None
        return self._plots

    def __len__(self) -> int:
        return len(self._rows)

    def __bool__(self) -> bool:
        """So that `if bfmax.check(...)` cannot take a failure for a pass."""
        return self.ok

    @overload
    def __getitem__(self, index: int) -> Row: ...

    @overload
    def __getitem__(self, index: slice) -> list[Row]: ...

    def __getitem__(self, index: Union[int, slice]) -> Union[Row, list[Row]]:
        return self._rows[index]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or (not self._rows and name not in self._columns):
            raise AttributeError(name)
        values = [getattr(row, name) for row in self._rows]
        return values[0] if len(values) == 1 else values

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *map(_attribute, self._columns)]

    def to_dict(self) -> dict[str, Any]:
        """Each column's value if there is one row, and otherwise its list."""
        return {column: getattr(self, column) for column in self._columns}

    def to_pandas(self) -> Any:
        """A DataFrame with the command's columns."""
        import pandas

        return pandas.DataFrame([row.to_dict() for row in self], columns=list(self._columns))

    def __repr__(self) -> str:
        lines = self._text.splitlines()
        if len(self) > MOST_ROWS_SHOWN:
            lines[MOST_ROWS_SHOWN:] = [f"... {len(self)} rows in all"]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        def tag(name: str, value: Any) -> str:
            return f"<{name}>{html.escape('' if value is None else str(value))}</{name}>"

        grid = [[tag("th", column) for column in self._main]]
        grid += [[tag("td", row[name]) for name in self._main] for row in self[:MOST_ROWS_SHOWN]]
        lines = zip(*grid) if len(self) == 1 else grid
        parts = [tag("p", answer) for answer in self._answers]
        parts += ["<table>", *(f"<tr>{''.join(line)}</tr>" for line in lines), "</table>"]
        if len(self) > MOST_ROWS_SHOWN:
            parts.append(tag("p", f"{len(self)} rows in all"))
        parts += [tag("p", f"Warning: {warning}") for warning in self.warnings]
        for name, svg in self.plots.items():
            # As images, since the ids in several inline SVGs would collide.
            data = base64.b64encode(svg.encode()).decode()
            parts.append(f'<img alt="{html.escape(name)}" src="data:image/svg+xml;base64,{data}">')
        return "\n".join(parts)
