"""Account forms. Letter case in a user name neither stops a sign-in nor dodges a lock-out."""

from collections.abc import Mapping
from typing import Any
from unicodedata import normalize

from django import forms
from django.contrib.auth import forms as auth_forms
from django.contrib.auth.models import User
from django.http import HttpRequest


def plain_username(typed: str) -> str:
    return normalize("NFKC", typed).strip().lower()


def username_for_lock_out(request: HttpRequest, credentials: Mapping[str, Any] | None) -> str:
    return plain_username((credentials or request.POST).get("username", ""))[:150]


class SignInForm(auth_forms.AuthenticationForm):
    error_messages = auth_forms.AuthenticationForm.error_messages | {
        "invalid_login": "That user name and password do not match an account."
    }

    def clean_username(self) -> str:
        typed = plain_username(self.cleaned_data["username"])
        # Django's own createsuperuser keeps capitals.
        user = User.objects.filter(username__iexact=typed).first()
        return user.username if user else typed


class NewAccountForm(auth_forms.UserCreationForm):  # type: ignore[type-arg]
    first_name = forms.CharField(
        label="Your full name", max_length=100, help_text="Records that you sign will carry it."
    )

    class Meta:
        model = User
        fields = ("first_name", "username")
        help_texts = {"username": "To sign in with. An email address will do."}

    def clean_username(self) -> str:
        self.cleaned_data["username"] = plain_username(self.cleaned_data["username"])
        return str(super().clean_username())


class InvitationForm(forms.Form):
    name = forms.CharField(label="Their name", max_length=100)
    administrator = forms.BooleanField(label="Make them an administrator", required=False)
