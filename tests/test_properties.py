from itertools import combinations

import msgspec
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.railway.test_survey import REVERSIBLE
from tests.story import Story, train
from tests.test_scenarios import played
from trainer.library import scenarios
from trainer.sim.codec import decode_event, encode_event
from trainer.sim.exercise import Exercise
from trainer.sim.marking.duties import DUTIES
from trainer.sim.radio import broadcasts, calls, recorder
from trainer.sim.railway import cab, signalling
from trainer.sim.railway.events import Accident
from trainer.sim.scenario.variation import vary

names = st.sampled_from(list(scenarios()))
seeds = st.integers(1, 10_000)
mistakes = st.none() | st.sampled_from(list(DUTIES))


def route_commands(line):
    routes = [route for route in line.routes.values() if line.signals[route.entry].controlled]
    return st.sampled_from(
        [signalling.SetRoute(route.entry, route.exit) for route in routes]
        + [signalling.CancelRoute(route.entry) for route in routes]
    )


@given(st.booleans(), st.data())
def test_no_two_routes_ever_conflict_and_no_points_move_under_a_train(reversible, data):
    trains = [train("2B14", "Down", "0:00"), train("1A23", "Up", "0:30")]
    looped = [train("2B14", at="0:00"), train("5X01", "Down Loop", "0:00", stands_at="AM501")]
    story = (
        Story(*trains, line=REVERSIBLE, hazards=()) if reversible else Story(*looped, hazards=())
    )
    line, state = story.line, story.world.signalling
    for command, pause in data.draw(
        st.lists(st.tuples(route_commands(line), st.integers(0, 30)), min_size=20, max_size=60)
    ):
        story.wait(pause)
        lay = set(state.reversed_points)
        story.exercise.act("signaller", command, story.now)
        for points in lay ^ state.reversed_points:
            assert line.point_sections[points].isdisjoint(state.occupied)
        held = [*state.routes.values(), *(lock.route for lock in state.approach_locked.values())]
        routes = [line.routes[route] for route in held]
        for one, other in combinations(routes, 2):
            assert set(one.sections).isdisjoint(other.sections)
        for route in routes:
            assert all((name in state.reversed_points) == reverse for name, reverse in route.points)
    assert story.world.passed_at_danger or not story.events(Accident)


@settings(max_examples=30)
@given(names, seeds, mistakes, st.lists(st.floats(0, 700), min_size=5, max_size=200))
def test_one_long_advance_equals_many_short_ones(name, seed, mistake, stops):
    unbroken = played(name, seed, mistake)
    stepped = Exercise(vary(scenarios()[name], seed), mistake=mistake)
    for stop in [*sorted(stops), stepped.setting.plan.time_limit]:
        stepped.advance(stop)
    assert stepped.events == unbroken.events
    assert stepped.findings == unbroken.findings


@settings(max_examples=60)
@given(names, seeds, mistakes, st.integers(0, 100_000))
def test_restoring_at_any_event_equals_an_unbroken_run(name, seed, mistake, cut):
    unbroken = played(name, seed, mistake)
    stored = [encode_event(event) for event in unbroken.events[: cut % len(unbroken.events)]]
    restored = Exercise(unbroken.setting, map(decode_event, stored), mistake=mistake)
    restored.advance(unbroken.setting.plan.time_limit)
    assert restored.events == unbroken.events
    assert restored.world == unbroken.world
    assert restored.findings == unbroken.findings


def any_command(setting):
    line = setting.line
    signals, small = st.sampled_from(list(line.signals)), st.integers(0, 4)
    trains, places = (
        st.sampled_from(list(setting.plan.workings)),
        st.sampled_from(list(line.places)),
    )
    words = st.sampled_from(["cattle at", "20 mph", "pass at danger", "you may proceed", "¿"])
    scripts = st.sampled_from([script.id for script in setting.appendix.scripts])
    return st.one_of(
        route_commands(line),
        st.builds(signalling.ApplyReminder, signals),
        st.builds(signalling.RemoveReminder, signals),
        st.builds(recorder.Record, scripts, st.dictionaries(st.just("place"), places)),
        st.builds(recorder.ArmBerth, signals, small),
        st.builds(recorder.DisarmBerth, signals),
        st.builds(calls.PlaceCall, st.sampled_from(["normal", "urgent", "emergency"]), trains),
        st.builds(calls.AnswerCall, small),
        st.builds(calls.EndCall, small),
        st.builds(calls.Say, small, st.tuples(words, places).map(" ".join)),
        st.builds(broadcasts.PressSt, st.none() | small),
        st.builds(cab.MoveHandle, st.integers(-5, 5)),
        st.builds(cab.HoldSpeed, st.integers(0, 80)),
        st.sampled_from([cab.AcknowledgeAws(), cab.OverrideTpws()]),
    )


@settings(max_examples=60)
@given(names, seeds, st.sampled_from(["signaller", "driver"]), st.data())
def test_whatever_a_person_does_the_exercise_ends_and_a_refusal_changes_nothing(
    name, seed, seat, data
):
    exercise = Exercise(vary(scenarios()[name], seed), people=[seat])
    actions = st.tuples(any_command(exercise.setting), st.integers(0, 20))
    now = 0.0
    for command, pause in data.draw(st.lists(actions, min_size=20, max_size=60)):
        now += pause
        exercise.advance(now)
        before = msgspec.msgpack.encode(exercise.world)
        if exercise.act(exercise.setting.seats[seat], command, now):
            assert msgspec.msgpack.encode(exercise.world) == before
    exercise.advance(exercise.setting.plan.time_limit)
    assert exercise.world.ending
    times = [event.at for event in exercise.events]
    assert times == sorted(times)
