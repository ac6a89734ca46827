"""Every technique for a grid of values, with its level and its line of help."""

from functools import cache, partial

from puzzles.deduction.deducer import Technique
from puzzles.deduction.hint import Level
from puzzles.kinds.latin.techniques import (
    chains,
    fish,
    grouped_chains,
    relations,
    singles,
    subsets,
    sums,
    wings,
)

EASY, MEDIUM, HARD, EXPERT = Level
SINGLES = (
    Technique(singles.SINGLE, EASY, singles.last_cells, "A cell has one value left."),
    Technique(
        singles.HIDDEN_SINGLE, EASY, singles.hidden_singles, "A value has one place left in a unit."
    ),
    Technique(singles.SINGLE, EASY, singles.naked_singles, "A cell has one value left."),
)
"""The techniques that fill a cell. All the others only rule out candidates."""
_UNIT_SUM = (
    "A row, column or box has a known total. Its cages then give the sum of the few cells that are "
    "left over in it, or that stick out of it."
)
_AREA_SUM = "A unit sum over several rows, columns or boxes at once."


def _subsets(size: int, noun: str, count: str, level: Level) -> tuple[Technique, Technique]:
    return (
        Technique(
            f"naked {noun}",
            level,
            partial(subsets.naked, size),
            f"{count} cells of a unit hold {count.lower()} values between them, so its other cells "
            "lose those.",
        ),
        Technique(
            f"hidden {noun}",
            level,
            partial(subsets.hidden, size),
            f"{count} values have {count.lower()} places in a unit between them, so those cells "
            "lose all others.",
        ),
    )


def _fish(size: int, count: str, level: Level) -> Technique:
    about = (
        f"In {count} rows, a value can go only in the same {count} columns, so the rest of those "
        "columns loses it. Or the same with rows and columns exchanged."
    )
    return Technique(fish.NAMES[size], level, partial(fish.plain, size), about)


def _finned(size: int) -> tuple[Technique, Technique]:
    name = fish.NAMES[size]
    return (
        Technique(
            f"finned {name}",
            EXPERT,
            partial(fish.finned, size, False),
            f"A would-be {name} with extra places in one box, the fin. It strikes only in that "
            "box.",
        ),
        Technique(
            f"sashimi {name}",
            EXPERT,
            partial(fish.finned, size, True),
            f"A finned {name} in which a line would have one place left without the fin.",
        ),
    )


def _relation(words: tuple[str, str]) -> Technique:
    rule, must = words
    about = f"Where a cell must {must} another, each loses the values that leave the other none."
    return Technique(rule, EASY, partial(relations.without_partner, rule), about)


@cache
def techniques_for(
    has_boxes: bool, has_cages: bool, rules: tuple[tuple[str, str], ...]
) -> tuple[Technique, ...]:
    """The techniques, simplest first. `rules` has the `rule` and `must` of each pair table."""

    def with_cages(*techniques: Technique) -> tuple[Technique, ...]:
        return techniques if has_cages else ()

    def with_boxes(*techniques: Technique) -> tuple[Technique, ...]:
        return techniques if has_boxes else ()

    def with_relations(*techniques: Technique) -> tuple[Technique, ...]:
        return techniques if rules else ()

    return (
        *SINGLES,
        *map(_relation, rules),
        *with_cages(
            Technique(
                "cage combinations",
                EASY,
                sums.cage_combinations,
                "List the ways to make a cage's sum. A value in none of them cannot go there.",
            ),
            Technique("unit sum", MEDIUM, partial(sums.unit_sums, 2, False), _UNIT_SUM),
            Technique(
                "cage value",
                MEDIUM,
                sums.needed_values,
                "A value is in every way to make a cage, so a cell that sees all its places there "
                "loses it.",
            ),
        ),
        *with_boxes(
            Technique(
                "pointing",
                MEDIUM,
                subsets.pointing,
                "If a box can hold a value only in one row or column, the rest of that line cannot "
                "have it. The same from a line to a box is also called claiming.",
            ),
        ),
        # Without boxes there is no pointing, so pairs are the next thing to learn.
        *_subsets(2, "pair", "Two", HARD if has_boxes else MEDIUM),
        *with_cages(
            Technique("unit sum", HARD, partial(sums.unit_sums, 5, False), _UNIT_SUM),
            Technique("area sum", HARD, partial(sums.unit_sums, 4, True), _AREA_SUM),
        ),
        *_subsets(3, "triple", "Three", HARD),
        _fish(2, "two", HARD),
        *with_cages(
            Technique("unit sum", EXPERT, partial(sums.unit_sums, 8, False), _UNIT_SUM),
            Technique("area sum", EXPERT, partial(sums.unit_sums, 7, True), _AREA_SUM),
        ),
        *with_relations(
            Technique(
                "crowding out",
                HARD,
                relations.crowding_out,
                "A value, with the one that it forces next door, would use up both values of a "
                "third cell.",
            ),
        ),
        Technique(
            "skyscraper",
            EXPERT,
            wings.skyscrapers,
            "A value has two places in each of two parallel lines, and one of each is level with "
            "the other. One of the two far places has it.",
        ),
        *with_boxes(
            Technique(
                "two-string kite",
                EXPERT,
                wings.kites,
                "A value has two places in a row and two in a column, and one of each shares a "
                "box. One of the two far places has it.",
            ),
        ),
        Technique(
            "xy-wing",
            EXPERT,
            wings.xy_wings,
            "A cell that is X or Y sees one that is X or Z and one that is Y or Z. One of those "
            "two is Z.",
        ),
        *_subsets(4, "quad", "Four", EXPERT),
        _fish(3, "three", EXPERT),
        *with_boxes(
            Technique(
                "xyz-wing",
                EXPERT,
                wings.xyz_wings,
                "An xy-wing whose middle cell may be Z too. Only a cell that sees all three loses "
                "Z.",
            ),
            *_finned(2),
        ),
        Technique(
            "w-wing",
            EXPERT,
            wings.w_wings,
            "Two cells are each X or Y, and between them see both places for X in some unit. One "
            "of them is Y.",
        ),
        _fish(4, "four", EXPERT),
        *with_boxes(*_finned(3)),
        Technique(
            chains.X_CHAIN,
            EXPERT,
            partial(chains.shortest, chains.X_CHAIN),
            "If a value is not here it is there, so not in a third cell, and so on. A cell that "
            "sees both ends loses it.",
            is_general=True,
        ),
        Technique(
            chains.XY_CHAIN,
            EXPERT,
            partial(chains.shortest, chains.XY_CHAIN),
            "Cells of two values, each of which forces the next. A cell that sees both ends loses "
            "the value that they share.",
            is_general=True,
        ),
        Technique(
            chains.ALTERNATING,
            EXPERT,
            partial(chains.shortest, chains.ALTERNATING),
            "A chain that may pass through cells, units and clues between cells. One of its ends "
            "is true, so whatever clashes with both goes.",
            is_general=True,
        ),
        *with_boxes(
            Technique(
                grouped_chains.GROUPED,
                EXPERT,
                grouped_chains.chains,
                "An alternating chain in which a value's places where a box meets a line count as "
                "one.",
            )
        ),
    )
