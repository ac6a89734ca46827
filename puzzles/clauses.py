"""The interface through which a puzzle states its rules to a SAT solver."""

from abc import ABC, abstractmethod
from collections.abc import Callable

Choice = tuple[int, int]
"""A cell and its mark."""


class Clauses(ABC):
    """A formula that is being built. A literal is a variable's number, negative for "not"."""

    literals: dict[Choice, int]
    """The literal of each choice that has one."""

    @abstractmethod
    def choice(self, cell: int, mark: int, otherwise: int | None = None) -> int:
        """A new variable that is true when the cell holds `mark`.

        For a cell that has only two marks, `otherwise` is the one that it holds when it is false.
        """

    @abstractmethod
    def variable(self) -> int:
        """A new variable that stands for no mark."""

    @abstractmethod
    def both(self, first: int, second: int) -> int:
        """A new variable that is true when both literals are."""

    @abstractmethod
    def clause(self, literals: list[int]) -> None:
        """At least one of the literals is true."""

    @abstractmethod
    def at_most(self, count: int, literals: list[int]) -> None:
        """No more than `count` of the literals are true."""

    @abstractmethod
    def exactly(self, count: int, literals: list[int]) -> None:
        """Exactly `count` of the literals are true."""

    @abstractmethod
    def implies(self, choice: Choice, options: list[Choice]) -> None:
        """If the choice holds, so does one of the options. Givens need no variable."""

    @abstractmethod
    def when_hard(self, add: Callable[[], None]) -> None:
        """Call `add` once a search proves long. What it adds may shorten searches, but no more.

        An easy puzzle is then spared the time that it takes to build those clauses.
        """

    @abstractmethod
    def break_symmetry(self, clauses: list[list[int]]) -> None:
        """Clauses that some solution keeps, if there is any solution. Call it at most once.

        They hold only in a search for which any solution will do, so counts stay right.
        """
