"""Signing in and out, one-time links, and the administrator's list of accounts."""

from typing import Any

from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth.forms import PasswordChangeForm, SetPasswordForm
from django.contrib.auth.models import User
from django.contrib.auth.views import LoginView
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from trainer.accounts import links, visitor
from trainer.accounts.forms import InvitationForm, NewAccountForm, SignInForm
from trainer.accounts.models import AccessLink, name_of
from trainer.accounts.visitor import for_administrators, for_instructors
from trainer.web import posted, problem, public_url

sign_in = LoginView.as_view(template_name="accounts/sign_in.html", form_class=SignInForm)


def locked_out(request: HttpRequest, *_: Any) -> HttpResponse:
    minutes = settings.AXES_COOLOFF_TIME.seconds // 60
    cause = (
        f"The wrong password was given {settings.AXES_FAILURE_LIMIT} times. Try again in "
        f"{minutes} minutes, or ask an administrator for a reset link."
    )
    return problem(request, 429, "That account is locked for now", cause)


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    visitor.sign_out(request)
    return redirect("home")


@never_cache
@transaction.atomic
def access_link(request: HttpRequest, token: str) -> HttpResponse:
    """Opening the link changes nothing, so a mail scanner cannot use it up."""
    if not (link := links.find(token)):
        cause = "It has been used, withdrawn or replaced, or it has expired. Ask for a new one."
        return problem(request, 410, "That link no longer works", cause)
    form: SetPasswordForm[User] | NewAccountForm
    if link.user:
        form = SetPasswordForm(link.user, posted(request))
    else:
        account = User(is_superuser=link.administrator, first_name=link.invited)
        form = NewAccountForm(posted(request), instance=account)
    if not form.is_valid():
        return render(request, "accounts/link.html", {"form": form, "link": link})
    link.delete()
    auth.login(request, form.save(), backend=settings.AUTHENTICATION_BACKENDS[-1])
    return redirect("classes")


@for_instructors
def change_password(request: HttpRequest, user: User) -> HttpResponse:
    form = PasswordChangeForm(user, posted(request))
    if not form.is_valid():
        return render(request, "accounts/password.html", {"form": form})
    auth.update_session_auth_hash(request, form.save())
    messages.success(request, "Your password is changed.")
    return redirect("classes")


@for_administrators
def accounts(request: HttpRequest, user: User) -> HttpResponse:
    form = InvitationForm(posted(request))
    if not form.is_valid():
        return _list(request, form)
    name = form.cleaned_data["name"]
    link = links.for_invitation(name, form.cleaned_data["administrator"])
    return _list(request, InvitationForm(), link, f"Send this invitation to {name}")


@for_administrators
@require_POST
def change_account(request: HttpRequest, user: User, user_id: int) -> HttpResponse:
    account, action = get_object_or_404(User, pk=user_id), request.POST.get("action")
    if action == "reset":
        label = f"Send this password reset link to {name_of(account)}"
        return _list(request, InvitationForm(), links.for_reset(account), label)
    if account == user:
        messages.error(request, "Another administrator must change your own account.")
    elif action in ("close", "reopen"):
        account.is_active = action == "reopen"
    elif action in ("promote", "demote"):
        account.is_superuser = action == "promote"
    account.save(update_fields=["is_active", "is_superuser"])
    return redirect("accounts")


@for_administrators
@require_POST
def withdraw_invitation(request: HttpRequest, user: User, link_id: int) -> HttpResponse:
    AccessLink.objects.filter(pk=link_id).delete()
    return redirect("accounts")


def _list(
    request: HttpRequest, form: InvitationForm, link: str = "", label: str = ""
) -> HttpResponse:
    context = {
        "form": form,
        "accounts": User.objects.order_by("-is_active", "first_name"),
        "invitations": links.unexpired().exclude(invited=""),
        "link": link and public_url(request, link),
        "label": label,
    }
    return render(request, "accounts/list.html", context)
