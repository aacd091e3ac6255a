"""Good practice on a call: saying who you are, repeating back, and catching a wrong repeat."""

from itertools import takewhile

from trainer.sim.base import SIGNALLER, Event
from trainer.sim.marking.check import Ledger
from trainer.sim.marking.words import WordsCheck, name, sentence_name
from trainer.sim.radio import events as ev
from trainer.sim.radio.dialogue import Statement
from trainer.sim.radio.state import Call
from trainer.sim.scenario.events import ExerciseEnded
from trainer.sim.talk.facts import Facts

# The signaller must not end a call until these have been repeated.
_VITAL = frozenset({"caution", "authority"})


def _instructions(facts: Facts) -> set[str]:
    given = {
        "caution": any(one.kind or one.mph for one in facts.advice) and not facts.caution_withdrawn,
        "authority": facts.pass_at_danger or facts.wrong_direction,
        "stay": facts.will_not_move is not None,
        "direction": facts.assistance_from,
    }
    return {kind for kind, there in given.items() if there}


class RadioDiscipline(WordsCheck):
    """Only calls between two seats are marked."""

    watches = (ev.Said, ev.CallEnded, ev.CallForwarded, ExerciseEnded)

    def __init__(self, ledger: Ledger) -> None:
        super().__init__(ledger)
        self._introduced: set[str] = set()
        # Each wrong repeat-back that is still standing, and whose words it got wrong.
        self._slips: list[tuple[Statement, str]] = []

    def see(self, event: Event) -> None:
        calls = self.world.radio.calls
        match event:
            case ev.Said() if self._between_seats(calls[event.call]):
                self._follow_slips(calls[event.call], event)
            case ev.CallEnded(call=number) | ev.CallForwarded(was=number):
                self._judge(calls[number], event.by)
            case ExerciseEnded():
                for call in self.world.radio.open_calls():
                    self._judge(call, None)

    def _between_seats(self, call: Call) -> bool:
        seated = set(call.parties) <= set(self.setting.seats.values())
        return seated and len(call.parties) == 2 and call.priority != "emergency"

    def _judge(self, call: Call, hung_up_by: str | None) -> None:
        if not self._between_seats(call):
            return
        if SIGNALLER in call.parties:
            for actor in call.parties:
                self._identity(call, actor, hung_up_by)
            self._repeat_backs(call)
        for slip, claimant in self._slips:
            later = [s for s in call.said if s.speaker == claimant and s.at >= slip.said.at]
            if later and slip.said.call == call.id:
                evidence = f"{sentence_name(claimant)} let a wrong repeat stand: “{slip.said.text}”"
                self.omitted("talk.correct-error", claimant, evidence, later)
        self._slips = [one for one in self._slips if one[0].said.call != call.id]

    def _identity(self, call: Call, actor: str, hung_up_by: str | None) -> None:
        """A seat's first call with the signaller shows its habit."""
        own = [said for said in call.said if said.speaker == actor]
        if not own or actor in self._introduced:
            return
        facts = [said.facts for said in own]
        if actor == SIGNALLER:
            who = any(one.speaker == "signaller" or one.box for one in facts)
            where = any(self.line.box.lower() in said.text.lower() for said in own)
            where = where or any(one.box for one in facts)
        else:
            who = any(actor in one.trains for one in facts)
            where = any(one.signals or one.mileages or one.places or one.lines for one in facts)
        if who and where:
            evidence = f"{sentence_name(actor)} said who and where they were: “{own[0].text}”"
            self.mark("talk.identify", actor, "met", evidence, own[0])
        elif hung_up_by != actor and not any(one.closing for one in facts):
            # Cut off, they may yet have meant to say it.
            return
        else:
            missing = "where" if who else "who" if where else "who or where"
            evidence = f"On their first call, {name(actor)} did not say {missing} they were."
            self.omitted("talk.identify", actor, evidence, own[:2])
        self._introduced.add(actor)

    def _repeat_backs(self, call: Call) -> None:
        driver, duty = call.other_than(SIGNALLER), "talk.repeat-back"
        stated: set[str] = set()
        echoes = [one for one in self.world.dialogue(*call.parties).log if one.kind != "claim"]
        for turn, said in enumerate(call.said):
            kinds = _instructions(said.facts) - stated
            stated |= kinds
            kinds -= {one.topic for one in echoes if one.said is said}
            if said.speaker != SIGNALLER or not kinds:
                continue
            later = call.said[turn + 1 :]
            replies = [one for one in later if one.speaker == driver]
            repeats = [one for one in replies if kinds & _instructions(one.facts)]
            asked = any(one.facts.repeat_back_asked for one in (said, *later))
            if any(
                one.facts.question or one.facts.say_again or one.facts.confirmed is False
                for one in replies[:1]
            ):
                continue
            # Asked for a repeat, 'roger' is not one, even if the repeat comes in the end.
            shirked = said.facts.repeat_back_asked and _only_acknowledges(later)
            if repeats and not shirked:
                evidence = f"“{said.text}” was repeated back."
                for actor in call.parties:
                    self.mark(duty, actor, "met", evidence, said, repeats[0])
            elif replies:
                evidence = f"{sentence_name(driver)} did not repeat back “{said.text}”"
                self.omitted(duty, driver, evidence, replies)
            if not (repeats or asked) and kinds & _VITAL:
                evidence = f"The signaller did not ask for a repeat-back of “{said.text}”"
                self.omitted(duty, SIGNALLER, evidence, (said, *later))

    def _follow_slips(self, call: Call, said: ev.Said) -> None:
        dialogue = self.world.dialogue(*call.parties)
        for slip, claimant in list(self._slips):
            point = dialogue.points.get(slip.topic)
            if slip.said.call != call.id or (
                point and point.slip is slip and not point.slip_queried
            ):
                continue
            self._slips.remove((slip, claimant))
            adopted = point and point.agreed == said.at and point.claim.said is said
            if said.speaker == claimant and not adopted:
                evidence = f"{sentence_name(claimant)} caught a wrong repeat-back: “{said.text}”"
                self.mark("talk.correct-error", claimant, "met", evidence, slip.said)
        for point in dialogue.points.values():
            if point.slip and point.slip.said is said:
                self._slips.append((point.slip, point.claim.by))


def _only_acknowledges(later: list[ev.Said]) -> bool:
    """The driver said 'roger' or the like, and the signaller had to speak again."""
    replies = list(takewhile(lambda said: said.speaker != SIGNALLER, later))
    facts = [said.facts for said in replies]
    pressed = len(replies) < len(later) and not any(map(_instructions, facts))
    return pressed and any(one.acknowledged or one.confirmed for one in facts)
