"""Times the lists and reports of a large school. docs/large-schools.md says how to run it."""

import os
import sys
from time import process_time

import django


def main(wanted):
    from django.conf import settings
    from django.contrib.auth.models import User
    from django.core.management import call_command
    from django.db import connection
    from django.test import Client

    from tests.guards.large_school import School, views
    from trainer.assessment.models import Assessment
    from trainer.classroom.models import Class
    from trainer.library import scenarios

    call_command("migrate", verbosity=0)
    if not User.objects.exists():
        school = School(
            User.objects.create(username="large", is_superuser=True), [*scenarios()][::4]
        )
        school.a_class(30, 1000)
        school.an_assessment(100)
        for _ in range(100):
            school.a_class(20, 68)
            school.an_assessment(10)
    client = Client(HTTP_HOST=settings.ALLOWED_HOSTS[0])
    client.user = User.objects.get(username="large")
    client.force_login(client.user, settings.AUTHENTICATION_BACKENDS[-1])
    largest = Class.objects.earliest("created"), Assessment.objects.earliest("created")
    queries = []

    def counted(run, *query):
        queries.append(query[0])
        return run(*query)

    for name, view in views(client, *largest).items():
        if not wanted or name in wanted:
            times = []
            for _ in range(1 if "." in name else 2):
                queries.clear()
                began = process_time()
                with connection.execute_wrapper(counted):
                    view()
                times.append(f"{process_time() - began:7.3f} s")
            print(f"{name:26}{len(queries):6} queries", *times, flush=True)


if __name__ == "__main__":
    if not os.environ.get("REPEATBACK_DATA"):
        sys.exit("Set REPEATBACK_DATA to a new folder, for the made-up school.")
    os.environ["DJANGO_SETTINGS_MODULE"] = "trainer.settings"
    django.setup()
    main(sys.argv[1:])
