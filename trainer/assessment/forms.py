"""What an assessor and a candidate fill in."""

from datetime import timedelta
from typing import Any

from django import forms
from django.utils import timezone

from trainer.assessment.models import Assessment, Decision, Outcome, Result, SeatName
from trainer.catalogue import offers
from trainer.live.screens.library import choices, seats_of

_MOST_PARTS = 10
_MOST_YEARS = 50


def _moment(label: str, help_text: str = "") -> forms.DateTimeField:
    widget = forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M")
    return forms.DateTimeField(label=label, widget=widget, help_text=help_text)


class WindowForm(forms.ModelForm):  # type: ignore[type-arg]
    """What may be changed once candidates have been invited."""

    name = forms.CharField(max_length=100, help_text="Candidates see this.")
    opens = _moment("Opens (UK time)")
    closes = _moment("Closes (UK time)", "The links expire then.")
    attempts = forms.IntegerField(label="Attempts at each scenario", min_value=1, max_value=10)

    class Meta:
        model = Assessment
        fields = ("name", "opens", "closes", "attempts")

    def clean(self) -> dict[str, Any]:
        given = super().clean() or {}
        if {"opens", "closes"} <= given.keys() and given["closes"] <= given["opens"]:
            self.add_error("closes", "It must close after it opens.")
        for name in ("opens", "closes"):
            if name in given and abs(given[name].year - timezone.now().year) > _MOST_YEARS:
                self.add_error(name, f"That is more than {_MOST_YEARS} years away. Check the year.")
        return given


class AssessmentForm(WindowForm):
    seat = forms.ChoiceField(choices=SeatName.choices)
    pass_mark = forms.IntegerField(
        label="Pass mark (%)",
        min_value=0,
        max_value=100,
        help_text="A critical breach fails, whatever the percentage.",
    )
    scenarios = forms.MultipleChoiceField(
        choices=lambda: choices(offers.for_assessment().values()),
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Choose at least one scenario."},
        help_text="Candidates are not told which. Your own appear once they pass a dry run.",
    )

    class Meta(WindowForm.Meta):
        fields = ("name", "seat", "pass_mark", "opens", "closes", "attempts")  # type: ignore[assignment]

    @staticmethod
    def usual() -> dict[str, Any]:
        now = timezone.localtime()
        return {"pass_mark": 80, "attempts": 1, "opens": now, "closes": now + timedelta(days=7)}

    def clean(self) -> dict[str, Any]:
        given = super().clean()
        offered, seat = offers.for_assessment(), given.get("seat")
        chosen = [offered[one] for one in given.get("scenarios", ())]
        if len(chosen) > _MOST_PARTS:
            self.add_error("scenarios", f"Choose no more than {_MOST_PARTS}.")
        elif lacking := [one.file.title for one in chosen if seat and seat not in seats_of(one)]:
            self.add_error("scenarios", f"These do not have that seat: {'; '.join(lacking)}.")
        if "closes" in given and given["closes"] <= timezone.now():
            self.add_error("closes", "That time has already passed.")
        return given


class DecisionForm(forms.Form):
    seen = forms.IntegerField()
    kind = forms.ChoiceField(choices=Decision.Kind.choices)
    finding = forms.IntegerField(required=False)
    result = forms.ChoiceField(choices=Result.choices, required=False)
    outcome = forms.ChoiceField(choices=Outcome.choices, required=False)
    text = forms.CharField(max_length=4000, required=False)


class EquipmentForm(forms.Form):
    """The page's script fills in all but the sound."""

    round_trip = forms.IntegerField(min_value=0, max_value=60_000)
    width = forms.IntegerField(min_value=0, max_value=100_000)
    height = forms.IntegerField(min_value=0, max_value=100_000)
    voice = forms.BooleanField(required=False)
    sound = forms.ChoiceField(choices=[("heard", "heard"), ("captions", "captions")])

    def summary(self) -> str:
        found = self.cleaned_data
        sound = "sound heard" if found["sound"] == "heard" else "no sound, so captions only"
        return (
            f"Round trip {found['round_trip']} ms; window {found['width']} by {found['height']}; "
            f"{sound}; {'an' if found['voice'] else 'no'} English voice."
        )
