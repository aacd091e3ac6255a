"""What a speaker does: presses the key, lets it go, records a broadcast, and gives the words."""

from dataclasses import dataclass
from uuid import UUID, uuid4

from django.contrib.auth.models import User
from django.db.models import Sum
from django.db.models.functions import Length

from trainer.live import actions, store
from trainer.live.models import SeatRecord, Transmission
from trainer.live.sitting import Sitting
from trainer.sim import rewording
from trainer.sim.base import CONTROL, Command, Refusal, Seat
from trainer.sim.radio.calls import Say
from trainer.sim.radio.recorder import Record
from trainer.sim.radio.voice import LONGEST
from trainer.supervision.actions import as_control
from trainer.voice import audio, tasks
from trainer.web import RefusedError

# For one seat in one exercise.
MOST_MESSAGES = 300
MOST_MINUTES = 20


@dataclass(frozen=True)
class Speaker:
    """Whoever holds a seat, or else an instructor at Route Control's desk."""

    exercise_id: UUID
    seat: Seat | None = None
    holder: str = ""
    instructor: User | None = None

    @property
    def name(self) -> str:
        return self.seat or CONTROL

    def actor(self, sitting: Sitting) -> str:
        return sitting.exercise.setting.seats[self.seat] if self.seat else CONTROL

    def trainee_id(self, sitting: Sitting) -> UUID | None:
        return sitting.seats[self.seat].trainee_id if self.seat else None


@dataclass(frozen=True)
class OnAir:
    number: int
    # The holder of each other seat on the call.
    listeners: dict[str, str]
    trainee_id: UUID | None


def key(speaker: Speaker, call: int, seen_at: float) -> OnAir:
    with store.changing(speaker.exercise_id) as sitting:
        number = _speak(sitting, speaker, Say(call, "..."), seen_at, LONGEST)
        for seat in sitting.seats.values():
            seat.fast_forward = False
        return OnAir(number, _listeners(sitting, speaker, call), speaker.trainee_id(sitting))


def listeners(speaker: Speaker, call: int) -> dict[str, str] | None:
    """None once the speaker can no longer be heard."""
    with store.looking_at(speaker.exercise_id) as sitting:
        ended = sitting.exercise.world.radio.calls[call].ended is not None
        relieved = speaker.seat and sitting.seats[speaker.seat].holder != speaker.holder
        return (
            None if ended or relieved or not sitting.running else _listeners(sitting, speaker, call)
        )


def _listeners(sitting: Sitting, speaker: Speaker, call: int) -> dict[str, str]:
    world, actors = sitting.exercise.world, sitting.exercise.setting.seats
    return {
        name: seat.holder
        for name, seat in sitting.seats.items()
        if name != speaker.seat and seat.holder and world.radio.calls[call].engages(actors[name])
    }


def release(speaker: Speaker, on_air: OnAir, sound: bytes) -> None:
    with store.changing(speaker.exercise_id) as sitting:
        exercise, silent = sitting.exercise, audio.is_silent(sound)
        found = rewording.find(exercise.events, on_air.number)
        if found and found[2].state == "on-air":
            lasts = round(audio.seconds(sound), 2)
            events = rewording.released(
                exercise.opening, exercise.events, on_air.number, lasts, silent
            )
            store.restate(sitting, events)
        # If the speaker has been erased meanwhile, so is this.
        if not on_air.trainee_id or sitting.record.seats.filter(stints__trainee=on_air.trainee_id):
            _keep(sitting, speaker, on_air.number, on_air.trainee_id, sound, transcribe=not silent)


def record(speaker: Speaker, command: Record, sound: bytes) -> None:
    if audio.is_silent(sound):
        raise RefusedError("Nothing was heard from your microphone, so nothing was recorded.")
    with store.changing(speaker.exercise_id) as sitting:
        lasts = round(audio.seconds(sound), 2)
        number = _speak(sitting, speaker, command, sitting.record.clock_at, lasts)
        _keep(sitting, speaker, number, speaker.trainee_id(sitting), sound, transcribe=True)


def give_words(speaker: Speaker, number: int, text: str | None) -> None:
    with store.changing(speaker.exercise_id) as sitting:
        record, exercise = sitting.record, sitting.exercise
        if record.ending and not record.takes_late_words:
            raise RefusedError("The exercise has ended, and it is too late to give the words.")
        relieved = speaker.seat and sitting.seats[speaker.seat].holder != speaker.holder
        if relieved or not _spoke(sitting, speaker, number):
            raise RefusedError("You spoke no such message.")
        actor, now = speaker.actor(sitting), record.clock_at
        events = rewording.worded(exercise.opening, exercise.events, actor, number, text, now)
        if isinstance(events, Refusal):
            raise RefusedError(events.reason)
        store.restate(sitting, events)
        # An exercise that has ended is marked again as it is stored.
        record.ending = ""


def _spoke(sitting: Sitting, speaker: Speaker, number: int) -> bool:
    trainee_id = speaker.trainee_id(sitting)
    kept = sitting.record.transmissions.filter(number=number)
    if kept.exists():
        return kept.filter(seat=speaker.name, trainee=trainee_id).exists()
    # Its sound is still on air, or was lost or erased, so go by who then had the seat.
    found = rewording.find(sitting.exercise.events, number)
    if not (found and speaker.seat):
        return bool(found)
    stints = sitting.seats[speaker.seat].stints.all()
    then = [one.trainee_id for one in stints if one.covers(found[1].at)]
    return then == ([trainee_id] if trainee_id else [])


def speaker_in(seat: SeatRecord) -> Speaker:
    return Speaker(seat.exercise_id, seat.seat, seat.holder)


def _speak(sitting: Sitting, speaker: Speaker, what: Command, seen_at: float, lasts: float) -> int:
    _must_have_room(sitting, speaker)
    if speaker.seat:
        id_ = uuid4().hex
        refusal = actions.carry_out(
            sitting, speaker.seat, id_, seen_at, what, speaker.holder, lasts
        )
        if refusal:
            raise RefusedError(refusal.reason)
    elif speaker.instructor and sitting.running:
        as_control(sitting, speaker.instructor, what, lasts)
    else:
        raise RefusedError("The exercise is not running, so nothing was sent.")
    return len(sitting.exercise.spoken)


def _must_have_room(sitting: Sitting, speaker: Speaker) -> None:
    actor = speaker.actor(sitting)
    spoken = [one for one in sitting.exercise.spoken if one.by == actor]
    kept = sitting.record.transmissions.filter(seat=speaker.name)
    samples = kept.aggregate(total=Sum(Length("audio")))["total"] or 0
    if len(spoken) >= MOST_MESSAGES or samples >= MOST_MINUTES * 60 * audio.RATE:
        raise RefusedError(
            f"One seat can speak {MOST_MESSAGES} messages, or for {MOST_MINUTES} minutes, in an "
            "exercise. Type from here on."
        )


def _keep(
    sitting: Sitting,
    speaker: Speaker,
    number: int,
    trainee_id: UUID | None,
    sound: bytes,
    transcribe: bool,
) -> None:
    kept = Transmission.objects.create(
        exercise=sitting.record,
        number=number,
        seat=speaker.name,
        trainee_id=trainee_id,
        audio=sound,
        transcribing=transcribe and tasks.is_on(),
    )
    sitting.transcripts[number] = None if kept.transcribing else ""
    if kept.transcribing:
        tasks.queue(kept.pk)
