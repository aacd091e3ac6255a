from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.guards.large_school import School, views
from tests.school.people import signed_in


def queries(view):
    # The first call draws the wall's tiles, which are then kept.
    view()
    with CaptureQueriesContext(connection) as made:
        view()
    return len(made)


def test_lists_and_reports_take_no_more_queries_as_a_school_grows(wall):
    client = signed_in("Imogen", administrator=True)
    school = School(client.user)

    def counts(size):
        group, assessment = school.a_class(2 * size, 2 * size), school.an_assessment(size)
        return {name: queries(view) for name, view in views(client, group, assessment).items()}

    small, large = counts(1), counts(3)
    # Events are read an exercise at a time: for a transcript, and to mark an undecided attempt.
    assert {name: more for name in small if (more := large[name] - small[name])} == {
        "class transcript.csv": 4,
        "class results.xlsx": 4,
        "assessment results.csv": 2,
        "assessment findings.csv": 2,
        "assessment transcript.csv": 2 + 4,
        "assessment results.xlsx": 2 + 4,
    }
