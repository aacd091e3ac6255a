"""The scenarios as the home page offers them: by subject, and then by grade."""

from collections.abc import Iterable
from typing import Any

from trainer import library
from trainer.sim.scenario.scenario_file import Scenario

_BROADCAST_GRADES = (
    "First lessons",
    "Other appendices, other radios",
    "Know the limits",
    "Things change",
    "Several trains at once",
)
_RESCUE_GRADES = (
    "First lessons",
    "Reaching an understanding",
    "When the usual way will not do",
    "Fog, and other pressures",
    "Emergency protection, and more at once",
)
_LOCAL_GRADES = ("First lessons", "Straightforward", "Demanding", "Hard", "Hardest")


def seats_of(scenario: Scenario) -> list[str]:
    taken = {train.seat for train in scenario.file.trains}
    return ["signaller", *(seat for seat in ("driver", "assisting-driver") if seat in taken)]


def subjects(scenarios: Iterable[Scenario]) -> list[dict[str, Any]]:
    given = list(scenarios)
    every = [one for one in given if one.file.id in library.scenarios()]
    own = [one for one in given if one.file.id not in library.scenarios()]
    local = [_subject("local", "Written here", _LOCAL_GRADES, own)] if own else []
    return [
        *local,
        _subject(
            "broadcasts", "Safety broadcasts", _BROADCAST_GRADES, [s for s in every if not s.rules]
        ),
        _subject("rescues", "Failed trains", _RESCUE_GRADES, [s for s in every if s.rules]),
    ]


def _subject(
    name: str, title: str, grades: tuple[str, ...], scenarios: list[Scenario]
) -> dict[str, Any]:
    graded = [
        (grade, words, [_card(one) for one in scenarios if one.file.grade == grade])
        for grade, words in enumerate(grades, start=1)
    ]
    return {"id": name, "title": title, "grades": graded}


def _card(scenario: Scenario) -> dict[str, Any]:
    seats = [(seat, seat.replace("-", " ")) for seat in seats_of(scenario)]
    return {"scenario": scenario, "seats": seats}


def choices(scenarios: Iterable[Scenario]) -> list[tuple[str, list[tuple[str, str]]]]:
    """The same, for a list to choose from."""
    return [
        (
            f"{subject['title']} {grade}: {words}",
            [(card["scenario"].file.id, card["scenario"].file.title) for card in cards],
        )
        for subject in subjects(scenarios)
        for grade, words, cards in subject["grades"]
        if cards
    ]
