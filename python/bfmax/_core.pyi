import enum

class Kind(enum.Enum):
    text: int
    number: int
    long_number: int
    yes_no: int

class Cell:
    text: str
    kind: Kind

class Column:
    name: str
    is_detail: bool

class Reply:
    is_yes: bool
    columns: list[Column]
    rows: list[list[Cell]]
    answers: list[str]
    text: str
    notes: list[str]
    warnings: list[str]
    plots: dict[str, str]

class Request:
    wants_plots: bool
    def __init__(
        self, command: str, flags: dict[str, str], operands: list[str], files: dict[str, str], /
    ) -> None: ...
    def set_decoder(self, address: int, identity: str, /) -> None: ...
    def add_decoder(
        self, label: str, text: str, flags: dict[str, str], address: int, identity: str, /
    ) -> None: ...

class News:
    task: str
    detail: str
    fraction: float
    notes: list[str]

class Job:
    def __init__(self, request: Request, threads: int, /) -> None: ...
    def descriptor(self) -> int: ...
    def cancel(self) -> None: ...
    def stop(self) -> None: ...
    def take_news(self) -> News: ...
    def take_reply(self) -> Reply: ...

def version() -> str: ...
def report_fault(message: str, /) -> bool: ...
