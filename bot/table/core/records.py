"""Stored things, and the set of them that one command has read or changed."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple, Protocol, TypeVar, cast

from pydantic import BaseModel, ConfigDict

MAIN = 0
"""The campaign of every channel that has not been put in another."""


class Index(NamedTuple):
    """What a record can be found by, besides its key. A name is unique in its kind, scope and campaign."""

    scope: str = ""
    name: str | None = None
    owner: int | None = None
    hidden: bool = False
    due: int | None = None
    campaign: int = MAIN


class Listed(NamedTuple):
    key: str
    name: str
    owner: int | None
    hidden: bool


@dataclass(frozen=True)
class Query:
    """Every filter that is set must hold. Names are compared folded; results come in name order."""

    scopes: tuple[str, ...] | None = None
    keys: tuple[str, ...] | None = None
    name: str | None = None
    begins: str | None = None
    contains: str | None = None
    owner: int | None = None
    seen_by: int | None = None
    """Leave out hidden records, unless this user owns them."""
    due_by: int | None = None
    limit: int = -1
    offset: int = 0
    campaign: int | None = None
    """Left out, it searches the whole server."""
    any_family: bool = False
    """Widen `scopes` to those of every game. An encounter's scope is not one of them."""
    without_npcs: bool = False


class Record(BaseModel):
    """One row of a server's file. Fields at their default are not stored, so defaults never change."""

    model_config = ConfigDict(extra="forbid", defer_build=True)

    kinds: ClassVar[dict[str, type["Record"]]] = {}
    kind: ClassVar[str]
    journalled: ClassVar[bool] = True
    """False for bookkeeping, which `/undo` leaves alone and an export leaves out."""
    expendable: ClassVar[bool] = False
    """True if it may vanish in time without standing in the way of an undo."""

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        if hasattr(cls, "kind"):
            Record.kinds[cls.kind] = cls

    @property
    def key(self) -> str:
        raise NotImplementedError

    def index(self) -> Index:
        return Index()

    def full_index(self) -> Index:
        return self.index()

    def body(self) -> str:
        return self.model_dump_json(exclude_defaults=True)


class CampaignRecord(Record):
    """Belongs to one campaign, and is exported and deleted with it."""

    campaign: int = MAIN

    def full_index(self) -> Index:
        index = self.index()
        return index._replace(campaign=self.campaign) if self.campaign else index


def key_in(campaign: int, key: int | str) -> str:
    """The key of something that each campaign has one of."""
    return f"{campaign}/{key}" if campaign else str(key)


class Shelf(Protocol):
    """Where records are kept, inside the command's transaction."""

    def read(self, kind: str, key: str) -> str | None: ...
    def read_many(self, kind: str, keys: Sequence[str]) -> dict[str, str]: ...
    def read_having(self, kind: str, keys: Sequence[str], field: str) -> dict[str, str]: ...
    def write(self, kind: str, key: str, index: Index, body: str) -> None: ...
    def rewrite(self, kind: str, key: str, body: str) -> None: ...
    def erase(self, kind: str, key: str) -> None: ...
    def search(self, kind: str, query: Query) -> list[Listed]: ...
    def count(self, kind: str, query: Query) -> int: ...
    def new_id(self) -> int: ...


class Edit(NamedTuple):
    """One record's body before and after a change; None where it did not exist."""

    kind: str
    key: str
    before: str | None
    after: str | None


R = TypeVar("R", bound=Record)


class Records:
    """Loads records on demand. Rules change them in place, and `flush` finds and writes the changes."""

    def __init__(self, shelf: Shelf) -> None:
        self._shelf = shelf
        self._loaded: dict[tuple[str, str], Record | None] = {}
        self._original: dict[tuple[str, str], str | None] = {}
        self._written: dict[tuple[str, str], str | None] = {}
        self._indexed: dict[tuple[str, str], Index] = {}

    def get(self, cls: type[R], key: int | str) -> R | None:
        address = (cls.kind, str(key))
        if address not in self._loaded:
            self._load(cls, address[1], self._shelf.read(*address))
        return cast("R | None", self._loaded[address])

    def get_all(self, cls: type[R], keys: Iterable[int | str]) -> list[R]:
        """Those of the keys' records that exist, in order, read in one query."""
        wanted = [str(key) for key in keys]
        if unread := [key for key in wanted if (cls.kind, key) not in self._loaded]:
            bodies = self._shelf.read_many(cls.kind, unread)
            for key in unread:
                self._load(cls, key, bodies.get(key))
        return [cast("R", record) for key in wanted if (record := self._loaded[cls.kind, key]) is not None]

    def get_having(self, cls: type[R], keys: Iterable[int | str], field: str) -> list[R]:
        """As `get_all`, but only those whose `field` is not empty."""
        wanted = [str(key) for key in keys]
        if unread := [key for key in wanted if (cls.kind, key) not in self._loaded]:
            for key, body in self._shelf.read_having(cls.kind, unread, field).items():
                self._load(cls, key, body)
        loaded = (self._loaded.get((cls.kind, key)) for key in wanted)
        return [cast("R", record) for record in loaded if record is not None and getattr(record, field)]

    def get_or(self, blank: R) -> R:
        """The stored record with `blank`'s key, or `blank`, which is stored only if it is then changed."""
        if (stored := self.get(type(blank), blank.key)) is not None:
            return stored
        address = (blank.kind, blank.key)
        self._loaded[address] = blank
        if self._original[address] is None:
            self._original[address] = self._written[address] = blank.body()
        return blank

    def put(self, record: R) -> R:
        """Store `record` now, so that searches see it."""
        self.get(type(record), record.key)
        self._loaded[record.kind, record.key] = record
        self._write(record, record.body())
        return record

    def delete(self, record: Record) -> None:
        address = (record.kind, record.key)
        self.get(type(record), record.key)
        self._loaded[address] = self._written[address] = None
        self._indexed.pop(address, None)
        self._shelf.erase(*address)

    def search(self, cls: type[Record], query: Query) -> list[Listed]:
        return self._shelf.search(cls.kind, query)

    def count(self, cls: type[Record], query: Query) -> int:
        return self._shelf.count(cls.kind, query)

    def find(self, cls: type[R], query: Query) -> Iterator[R]:
        for row in self.search(cls, query):
            if (record := self.get(cls, row.key)) is not None:
                yield record

    def new_id(self) -> int:
        """A number that this server has never used, even for something since undone."""
        return self._shelf.new_id()

    def flush(self) -> list[Edit]:
        """Write what was changed in place, and list every journalled difference."""
        edits = []
        for address, record in self._loaded.items():
            if record is not None and (body := record.body()) != self._written[address]:
                self._write(record, body)
            before, after = self._original[address], self._written[address]
            if before != after and Record.kinds[address[0]].journalled:
                edits.append(Edit(*address, before, after))
        return edits

    def _write(self, record: Record, body: str) -> None:
        address, index = (record.kind, record.key), record.full_index()
        if self._indexed.get(address) == index:
            self._shelf.rewrite(*address, body)
        else:
            self._shelf.write(*address, index, body)
        self._written[address], self._indexed[address] = body, index

    def _load(self, cls: type[Record], key: str, body: str | None) -> None:
        address = (cls.kind, key)
        self._original[address] = self._written[address] = body
        record = self._loaded[address] = None if body is None else cls.model_validate_json(body)
        if record is not None:
            self._indexed[address] = record.full_index()
