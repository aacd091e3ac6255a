"""Sharing a class or an assessment with colleagues."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_POST

from trainer.accounts.models import Cohort, name_of
from trainer.accounts.visitor import for_instructors_of
from trainer.web import back


def sharing_context(cohort: Cohort, user: User) -> dict[str, Any]:
    shared = set(cohort.colleagues.all())
    others = User.objects.filter(is_active=True).exclude(pk=cohort.owner_id).order_by("first_name")
    return {
        "cohort": cohort,
        "runs_it": cohort.is_run_by(user),
        "colleagues": [(one, one in shared) for one in others],
    }


@for_instructors_of(Cohort)
@require_POST
def share(request: HttpRequest, user: User, cohort: Cohort) -> HttpResponse:
    if not cohort.is_run_by(user):
        raise PermissionDenied(f"Only {name_of(cohort.owner)} or an administrator can share it.")
    chosen = set(request.POST.getlist("colleague"))
    colleagues = [one for one in User.objects.all() if str(one.pk) in chosen]
    cohort.colleagues.set(colleagues)
    names = ", ".join(map(name_of, colleagues)) or "nobody"
    messages.success(request, f"{cohort.name} is shared with {names}.")
    return back(request)
