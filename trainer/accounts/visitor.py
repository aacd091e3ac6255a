"""What a browser's session says about who is using it. Pages and sockets both ask here."""

from collections.abc import Callable
from functools import wraps
from time import time
from types import SimpleNamespace
from typing import Any, TypeVar, cast
from uuid import UUID

from django.contrib import auth
from django.contrib.auth.models import User
from django.contrib.auth.views import redirect_to_login
from django.contrib.sessions.backends.base import SessionBase
from django.core.exceptions import PermissionDenied
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.functional import SimpleLazyObject
from django.views.decorators.cache import never_cache

from trainer.accounts.models import Cohort, Kind, Trainee, new_token, open_to

Page = Callable[..., HttpResponse]
_Cohort = TypeVar("_Cohort", bound=Cohort)

# The cookie lasts a year for the trainees' sake, but a sign-in on a classroom computer must not.
_SIGN_IN_LASTS = 12 * 3600
_SIGNED_IN, _OWN_KEY, _TRAINEE_KEYS = "signed_in", "holder", "trainees"


@receiver(auth.user_logged_in)
def _note_sign_in(request: HttpRequest, **_: Any) -> None:
    request.session[_SIGNED_IN] = time()


def instructor_of(session: SessionBase) -> User | None:
    if time() - session.get(_SIGNED_IN, 0) > _SIGN_IN_LASTS:
        return None
    user = auth.get_user(cast(HttpRequest, SimpleNamespace(session=session)))
    return user if isinstance(user, User) else None


def sign_out(request: HttpRequest) -> None:
    """The browser keeps the seats that it holds in its own right."""
    session = request.session
    kept = {name: session[name] for name in (_OWN_KEY, _TRAINEE_KEYS) if name in session}
    auth.logout(request)
    request.session.update(kept)


def key_of(user: User) -> str:
    return f"user:{user.pk}"


def own_key(session: SessionBase) -> str:
    return str(session.setdefault(_OWN_KEY, new_token()))


def trainee_keys(session: SessionBase) -> list[str]:
    """The latest last."""
    return list(session.get(_TRAINEE_KEYS, ()))


def keys_of(session: SessionBase) -> list[str]:
    """Every key by which this browser may hold a seat, apart from an instructor's."""
    return [*filter(None, [session.get(_OWN_KEY)]), *trainee_keys(session)]


def trainees_of(session: SessionBase, **match: object) -> list[Trainee]:
    """Who this browser is in each cohort, the latest first."""
    keys = trainee_keys(session)
    found = Trainee.objects.filter(holder__in=keys, **match).select_related("cohort")
    return sorted(found, key=lambda trainee: -keys.index(trainee.holder))


def class_member(session: SessionBase) -> Trainee | None:
    return next(iter(trainees_of(session, cohort__kind=Kind.CLASS)), None)


def add_trainee_key(session: SessionBase, key: str) -> None:
    session[_TRAINEE_KEYS] = [*trainee_keys(session)[-50:], key]
    session.cycle_key()


def for_instructors(page: Page) -> Page:
    """The page is given the instructor as its second argument."""

    @wraps(page)
    @never_cache
    def guarded(request: HttpRequest, **route: Any) -> HttpResponse:
        if user := instructor_of(request.session):
            return page(request, user, **route)
        if "HX-Request" in request.headers:
            return HttpResponse(status=403, headers={"HX-Refresh": "true"})
        return redirect_to_login(request.get_full_path() if request.method == "GET" else "")

    return guarded


def for_administrators(page: Page) -> Page:
    @wraps(page)
    def guarded(request: HttpRequest, user: User, **route: Any) -> HttpResponse:
        if not user.is_superuser:
            raise PermissionDenied("Only an administrator can do that.")
        return page(request, user, **route)

    return for_instructors(guarded)


def for_instructors_of(model: type[_Cohort]) -> Callable[[Page], Page]:
    """The page is given the instructor and the cohort. To anybody else it does not exist."""

    def decorate(page: Page) -> Page:
        @wraps(page)
        def guarded(request: HttpRequest, user: User, cohort_id: UUID, **route: Any) -> Any:
            cohort = get_object_or_404(model, open_to(user), id=cohort_id)
            return page(request, user, cohort, **route)

        return for_instructors(guarded)

    return decorate


def template_context(request: HttpRequest) -> dict[str, Any]:
    session = getattr(request, "session", None)
    if not session:
        return {}
    # Lazily, because most fragments use neither.
    return {
        "instructor": SimpleLazyObject(lambda: instructor_of(session)),
        "memberships": SimpleLazyObject(lambda: trainees_of(session)),
    }
