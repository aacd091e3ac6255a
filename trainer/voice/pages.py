"""Stored sound, for those who may hear it, and words that are given in the debrief."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.sessions.backends.base import SessionBase
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from trainer.accounts.visitor import instructor_of
from trainer.live import store
from trainer.live.access import debriefed_seat, held_seat, held_seats, overseen_by
from trainer.live.models import ExerciseRecord, Transmission
from trainer.voice import actions, audio
from trainer.web import RefusedError


class _WordsForm(forms.Form):
    number = forms.IntegerField(min_value=1, max_value=10**6)
    text = forms.CharField(required=False)
    silent = forms.BooleanField(required=False)


def _hears_all(session: SessionBase, record: ExerciseRecord) -> bool:
    """Whoever may see the replay."""
    user = instructor_of(session)
    if user and overseen_by(user).filter(id=record.id).exists():
        return True
    debriefed = record.ending and not record.for_candidates
    return bool(debriefed) and any(
        debriefed_seat(session, record.id, name)
        for name in record.seats.values_list("name", flat=True)
    )


def _wav(sound: bytes) -> HttpResponse:
    return HttpResponse(audio.wav(sound), "audio/wav")


@never_cache
def message(request: HttpRequest, exercise_id: UUID, number: int) -> HttpResponse:
    kept = get_object_or_404(Transmission, exercise=exercise_id, number=number)
    # While it runs, a seat hears again only what was spoken from that seat.
    if held_seat(request.session, exercise_id, kept.seat) or _hears_all(
        request.session, kept.exercise
    ):
        return _wav(bytes(kept.audio))
    raise Http404


@never_cache
def broadcast(request: HttpRequest, exercise_id: UUID, number: int) -> HttpResponse:
    everything = _hears_all(request.session, get_object_or_404(ExerciseRecord, id=exercise_id))
    held = held_seats(request.session, limit=3, exercise_id=exercise_id)
    if not (everything or held):
        raise Http404
    with store.looking_at(exercise_id) as sitting:
        radio, actors = sitting.exercise.world.radio, sitting.exercise.setting.seats
        sending = radio.terminal.sendings.get(number)
        if not (sending and (everything or sending.train in [actors[one.seat] for one in held])):
            raise Http404
        hearing, recording = radio.hearing(number), radio.terminal.recordings[sending.recording]
        if not (hearing and hearing.started is not None and recording.voice):
            raise Http404
    kept = get_object_or_404(Transmission, exercise=exercise_id, number=recording.voice.number)
    return _wav(audio.as_heard(bytes(kept.audio), recording.text, hearing))


@require_POST
def words(request: HttpRequest, exercise_id: UUID, seat: str) -> HttpResponse:
    if not (held := held_seat(request.session, exercise_id, seat)):
        raise Http404
    form = _WordsForm(request.POST)
    try:
        if not form.is_valid():
            raise RefusedError("Those words could not be read.")
        given = form.cleaned_data
        text = None if given["silent"] else given["text"]
        actions.give_words(actions.speaker_in(held), given["number"], text)
    except RefusedError as refusal:
        messages.error(request, str(refusal))
    return redirect(reverse("debrief", args=[exercise_id, seat]))
