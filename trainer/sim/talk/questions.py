"""What a message asks for."""

from trainer.sim.talk.clauses import Clause
from trainer.sim.talk.facts import Question
from trainer.sim.talk.grammar import fits, phrases

# The first that fits a clause is taken.
_QUESTIONS: dict[Question, str] = {
    "identity": r"who (?:is (?:this|that|there|speaking|calling)|am i|are you)|headcode|identify"
    r"|(?:train|reporting) number|is (?:that|this) (?:the )?(?:driver|signaller|TRAIN|BOX)",
    "tunnel-clear": (
        r"tunnel(?: is)? clear|PLACE(?: is)? clear|(?:anyone|driver"
        r"|he) in(?:side)? (?:the tunnel|it)"
    ),
    "in-sight": r"see (?:<train>|it|me|them|him|her)|in (?:sight|view)|visible",
    "token": r"token",
    "protection": r"protecting|protects|protected|kept closed",
    "length": r"how long is (?:<train>|it)|length|how many (?:coaches|cars|wagons|vehicles)",
    "minutes": r"how (?:long|soon|many minutes)|eta|^when",
    "speed": r"(?:what|which)(?: \w+){0,3} speed|how fast",
    "meeting": r"where(?: \w+){0,5} (?:meet|met|meeting|wait|waiting|pick)|meeting (?:point|place)"
    r"|which (?:end|portal|mouth) of (?:the tunnel|PLACE)",
    "destination": r"where(?: \w+){0,6} (?:take|taking|taken|going|go|to)|destination",
    "direction": r"(?:which|what) (?:end|direction|way)|where(?: \w+){0,4} from"
    r"|END or(?: \w+){0,2} END",
    "type": r"(?:type|kind|sort) of|(?:what|which) (?:type|kind|sort|traction)|loco or|unit or"
    r"|what(?: assistance)? do you (?:need|require)",
    "authority": r"pass|authorised|authority|permission|(?:can|may|shall) (?:i|we) (?:now )?"
    r"(?:move|proceed|go|carry on|continue|set off)",
    "assistance": r"(?:need|needs|require|requires|want)(?: \w+)? (?:assistance|assisting|help)"
    r"|assistance (?:is )?(?:required|needed)",
    "location": (
        r"where|whereabouts|location|position|mileage"
        r"|are you in(?:side)? (?:the tunnel|PLACE)"
    ),
    "problem": r"problem|wrong|matter|happened|happening|fault|trouble|issue|circumstances|why",
    "ready": r"ready|all set",
}


def questions(clauses: list[Clause]) -> tuple[Question, ...]:
    asked: list[Question] = []
    for clause in clauses:
        needs = fits(clause.shape, r"i (?:will )?need (?:to know|your)")
        for question, pattern in _QUESTIONS.items() if clause.question or needs else ():
            if any(phrases([clause], pattern)):
                asked.append(question)
                clause.understood.update(range(len(clause.tokens)))
                break
    return tuple(dict.fromkeys(asked))
