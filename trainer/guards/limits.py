"""Every counted limit. docs/guards.md gives the reasons."""

from django.http import HttpRequest

from trainer.guards.counting import Limit, address_of, browser_of, spend

_MINUTE, _HOUR = 60, 3600
_JOIN_A_CLASS = "Members of a class can still practise."
_NEW_CODE = "Your instructor can lift this now by making a new code."

WRONG_CODES_BY_BROWSER = Limit(
    "codes/browser", 10, 5 * _MINUTE, "This browser has tried too many wrong class codes."
)
WRONG_CODES_BY_ADDRESS = Limit(
    "codes/address",
    100,
    15 * _MINUTE,
    "Too many wrong class codes have come from this network.",
    "A class's code works at once if its instructor opens the class on this network.",
)
# Not a limit but a note, which is there for as long as its count of one is spent.
_CODE_IS_KNOWN = Limit("codes/known", 1, 12 * _HOUR)

JOINS_BY_BROWSER = Limit("joins/browser", 10, 10 * _MINUTE, "This browser has joined too often.")
NEW_NAMES_BY_ADDRESS = Limit(
    "joins/names",
    120,
    10 * _MINUTE,
    "Too many new names have joined this class from this network.",
    f"Anybody on the roster can still pick their name. {_NEW_CODE}",
)
CLAIMS_BY_ADDRESS = Limit(
    "joins/claims",
    120,
    10 * _MINUTE,
    "Too many browsers on this network have asked to be somebody who has already joined.",
    _NEW_CODE,
)

EXERCISES_BY_MEMBER = Limit("starts/member", 60, _HOUR, "You have started too many exercises.")
EXERCISES_BY_BROWSER = Limit(
    "starts/browser", 40, _HOUR, "This browser has started too many exercises."
)
EXERCISES_BY_ADDRESS = Limit(
    "starts/address",
    600,
    _HOUR,
    "Too many exercises have been started from this network without an account.",
    _JOIN_A_CLASS,
)
EXERCISES_IN_ALL = Limit(
    "starts/all",
    2000,
    _HOUR,
    "Too many exercises have been started on this server without an account.",
    _JOIN_A_CLASS,
)

REHEARSALS_BY_SEAT = Limit(
    "rehearsals", 180, _MINUTE, "This seat has had too many previews.", "You can still say it."
)


def note_code_is_known(request: HttpRequest, code: str) -> None:
    """Somebody at this address has the code, so a guesser there cannot shut its class out."""
    known = _CODE_IS_KNOWN.of(address_of(request), code)
    if not known.wait:
        known.take()


def try_code(request: HttpRequest, code: str, *, right: bool) -> None:
    """Past a limit, a right code is refused like a wrong one, or guessing could go on."""
    address = address_of(request)
    mine, ours = WRONG_CODES_BY_BROWSER.of(browser_of(request)), WRONG_CODES_BY_ADDRESS.of(address)
    if not right:
        return spend(mine, ours)
    mine.check()
    if not _CODE_IS_KNOWN.of(address, code).wait:
        ours.check()
        note_code_is_known(request, code)


def count_join(request: HttpRequest, code: str, shared: Limit | None) -> None:
    """Shared counts go by the code, so that a new code starts them afresh."""
    ours = [shared.of(address_of(request), code)] if shared else []
    spend(JOINS_BY_BROWSER.of(browser_of(request)), *ours)


def count_anonymous_exercise(request: HttpRequest) -> None:
    spend(
        EXERCISES_BY_BROWSER.of(browser_of(request)),
        EXERCISES_BY_ADDRESS.of(address_of(request)),
        EXERCISES_IN_ALL.of(),
    )
