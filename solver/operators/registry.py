"""An operator's entry in a registry."""

from dataclasses import dataclass
from enum import Enum
from typing import Generic, TypeVar

F = TypeVar("F")


class Trait(Enum):
    """What an encoding allows. The value finishes the sentence "It needs an encoding ..."."""

    INDEPENDENT = "in which any gene may take any value"
    SWAPS = "in which genes may swap places"
    ROWS = "made of rows"
    UNITS = "that divides into rows, columns or boxes"
    AREAS = "with a gene for each cell"
    PARTIAL = "whose genes may be forgotten"
    PARTIAL_AREAS = "with a gene for each cell, which may be forgotten"
    LOCAL_SEARCH = "that has a local search"


@dataclass(frozen=True)
class Operator(Generic[F]):
    """A function, and the trait that it needs of the encoding."""

    apply: F
    needs: Trait | None = None
