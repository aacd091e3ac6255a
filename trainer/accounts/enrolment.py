"""Adding trainees to a class or an assessment from a roster, with a preview first."""

from collections.abc import Callable
from dataclasses import astuple
from typing import Any
from unicodedata import normalize

from django.contrib import messages
from django.core import signing
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.defaultfilters import pluralize

from trainer.accounts.models import Cohort, Trainee
from trainer.tables.reading import MAX_BYTES
from trainer.tables.roster import MAX_PEOPLE, Person, Roster, read_roster

MOST_TRAINEES = MAX_PEOPLE


def same_name(name: str) -> str:
    """What two typings of one name have in common."""
    return " ".join(normalize("NFKC", name).replace("\u2019", "'").casefold().split())


def enrol(
    request: HttpRequest, cohort: Cohort, add: Callable[..., Trainee]
) -> HttpResponse | dict[str, Any]:
    """The context for the form and its preview, or a redirection once the people are added."""
    if request.method != "POST":
        return {}
    signer, pasted = signing.Signer(salt=f"roster {cohort.id}"), request.POST.get("pasted", "")
    confirmed = request.POST.get("previewed")
    roster = _previewed(signer, confirmed) if confirmed else _read(request, pasted)
    with transaction.atomic():
        rows, clashes = _compare(roster.people, list(cohort.trainees.all()))
        faults, new = [*roster.faults, *clashes], [person for person, known in rows if not known]
        if not confirmed or faults:
            return {
                "pasted": pasted,
                "preview": {"rows": rows, "notes": roster.notes, "faults": faults, "new": len(new)},
                "previewed": signer.sign_object(list(map(astuple, roster.people)), compress=True),
            }
        for person, known in rows:
            if known:
                known.reference = known.reference or person.reference
                known.email = known.email or person.email
                known.save(update_fields=["reference", "email"])
            else:
                add(cohort=cohort, name=person.name, reference=person.reference, email=person.email)
    messages.success(request, f"{len(new)} {pluralize(len(new), 'person was,people were')} added.")
    return redirect(request.path)


def _read(request: HttpRequest, pasted: str) -> Roster:
    upload = request.FILES.get("file")
    if upload and pasted.strip():
        return Roster([], [], ["Give either a file or a pasted list, and not both at once."])
    if not upload and not pasted.strip():
        return Roster([], [], ["Choose a file, or paste some names."])
    return read_roster(upload.read(MAX_BYTES + 1) if upload else pasted)


def _previewed(signer: signing.Signer, signed: str) -> Roster:
    try:
        return Roster([Person(*fields) for fields in signer.unsign_object(signed)], [], [])
    except signing.BadSignature:
        return Roster([], [], ["That preview was not made for this list. Preview it again."])


def _compare(
    people: list[Person], existing: list[Trainee]
) -> tuple[list[tuple[Person, Trainee | None]], list[str]]:
    """Each person, with whoever they already are here."""
    rows, faults = list[tuple[Person, Trainee | None]](), []
    for person in people:
        matches = [one for one in existing if _could_be(person, one)]
        numbered = [
            one for one in existing if person.reference and one.reference == person.reference
        ]
        matches = [one for one in matches if one in numbered] or matches
        where = f"Row {person.row}: {person.name}"
        if numbered and numbered[0] not in matches:
            faults.append(
                f"{where} has the reference {person.reference}, which is {numbered[0]}'s."
            )
        elif len(matches) > 1:
            faults.append(f"{where} could be either of two people here. Give their reference.")
        elif matches and any(known == matches[0] for _, known in rows):
            faults.append(f"{where} and an earlier row could both be the {matches[0]} who is here.")
        rows.append((person, matches[0] if matches else None))
    if len(existing) + sum(not known for _, known in rows) > MOST_TRAINEES:
        faults.append(f"That would make more than {MOST_TRAINEES} people.")
    return rows, faults


def _could_be(person: Person, trainee: Trainee) -> bool:
    if same_name(person.name) != same_name(trainee.name):
        return False
    if person.reference and trainee.reference:
        return person.reference == trainee.reference
    return not (person.email and trainee.email) or person.email.lower() == trainee.email.lower()
