"""What a bot wants from a conversation. It is worked out afresh from the view at every turn."""

from collections.abc import Callable
from dataclasses import dataclass, field

from trainer.sim.base import Command
from trainer.sim.bots.manner import Manner
from trainer.sim.bots.phrasing import Role, sentence
from trainer.sim.radio.dialogue import Dialogue
from trainer.sim.radio.statements import Topic, Value, same
from trainer.sim.railway.line import Line
from trainer.sim.talk.facts import Facts, Question

# A bot that gets nowhere with something it can do without lets it drop.
_TRIES = 2


@dataclass(frozen=True, slots=True)
class Item:
    words: str
    # Shown to a trainee as the reason for saying it.
    why: str
    topic: Topic | None = None
    question: Question | None = None
    repeat_back: bool = False


@dataclass
class Agenda:
    line: Line
    heading: int
    manner: Manner
    me: str
    roles: tuple[Role, Role]
    dialogue: Dialogue
    identity: str
    sign_off: str
    items: list[Item] = field(default_factory=list)
    answers: dict[Question, Item] = field(default_factory=dict)
    # Topics that this bot will neither repeat nor agree to.
    ignored: set[Topic] = field(default_factory=set)
    # What to do in place of hanging up, and how long to wait for more first.
    finish: tuple[Command, str] | None = None
    linger: float = 0.0
    stays_on: bool = False

    def words(self, topic: Topic, value: Value) -> str:
        return sentence(self.line, topic, value, *self.roles)

    def tell(
        self,
        topic: Topic,
        value: Value,
        why: str,
        *,
        repeat_back: bool = False,
        insist: bool = False,
    ) -> None:
        """Puts it on the agenda until it is agreed."""
        point = self.dialogue.points.get(topic)

        def matches(other: Value) -> bool:
            return bool(same(self.line, self.heading, topic, value, other))

        tries = sum(matches(one.value) for one in self.dialogue.stated(topic, self.me))
        if point and matches(point.claim.value):
            wants_repeat = repeat_back and not point.reply and tries < _TRIES
            settled = point.slip_confirmed or (point.agreed is not None and not wants_repeat)
            if settled or point.claim.by != self.me:
                return
        if (insist or tries < _TRIES) and topic not in self.ignored:
            self.items.append(Item(self.words(topic, value), why, topic, repeat_back=repeat_back))

    def ask(self, question: Question, words: str, why: str, *, times: int | None = _TRIES) -> None:
        asked = sum(question in s.facts.asks for s in self.dialogue.said if s.speaker == self.me)
        if times is None or asked < times:
            self.items.append(Item(words, why, question=question))

    def remark(
        self, words: str, why: str, made: Callable[[Facts], object], since: float = 0
    ) -> None:
        """Says it once, unless something that passes the test has been said since then."""
        said = self.dialogue.last(made, self.me)
        if not said or said.at < since:
            self.items.append(Item(words, why))

    def knows(self, question: Question, topic: Topic, value: Value | None) -> None:
        if value is not None and topic not in self.ignored:
            self.answers[question] = Item(self.words(topic, value), "You were asked.", topic)

    def replies(self, question: Question, words: str) -> None:
        self.answers[question] = Item(words, "You were asked.")
