"""An open topic to join, and a closed one that someone has asked to."""

from datetime import timedelta

from chalicelib.actions.groups import join_requests, topics
from chalicelib.demo._stage import FOUNDED, Stage, form
from chalicelib.domain.groups.topics import NewTopic


def fill(stage: Stage) -> None:
    trips = form(NewTopic, description="Lifts and rooms.", open=True, default_event_perm=True)
    topics.create(stage.acting("kenji", FOUNDED), stage.club, "Trips", trips)
    budget = form(NewTopic, description="Sponsors and spending.")
    topics.create(stage.acting("kenji", FOUNDED), stage.club, "Budget", budget)
    join_requests.ask(stage.acting("tom", timedelta(hours=5)), stage.club, "Budget")
