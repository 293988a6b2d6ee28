"""The topics that a club, a class or a lab starts with, beside General."""

from typing import NamedTuple

from chalicelib.domain.groups.groups import Start
from chalicelib.domain.groups.topics import NewTopic


class Words(NamedTuple):
    """In the web app's languages. The Spanish is model-written."""

    en: str
    es: str

    def to(self, language: str) -> str:
        return self.es if language.partition("-")[0] == "es" else self.en


class FirstTopic(NamedTuple):
    name: Words
    description: Words
    settings: NewTopic

    def form(self, language: str) -> NewTopic:
        return self.settings.but(description=self.description.to(language))


_FOR_EVERYONE = NewTopic(open=True, everyone=True, default_event_perm=True)
_CLOSED = NewTopic(default_event_perm=True)
_ANNOUNCEMENTS = FirstTopic(
    Words("Announcements", "Avisos"),
    Words("News for everyone. Only managers post.", "Noticias para todos. Solo publican gestores."),
    NewTopic(open=True, everyone=True, default_message_perm=False),
)

FIRST_TOPICS = {
    Start.CLUB: (
        _ANNOUNCEMENTS,
        FirstTopic(
            Words("Ideas", "Ideas"),
            Words("What shall we do next?", "¿Qué hacemos ahora?"),
            _FOR_EVERYONE,
        ),
        FirstTopic(
            Words("Committee", "Directiva"),
            Words("For those who run the club.", "Para quienes dirigen el club."),
            _CLOSED,
        ),
    ),
    Start.CLASS: (
        _ANNOUNCEMENTS,
        FirstTopic(
            Words("Questions", "Preguntas"),
            Words("Ask where all see the answer.", "Pregunta donde todos vean la respuesta."),
            _FOR_EVERYONE,
        ),
        FirstTopic(
            Words("Staff", "Profesorado"),
            Words("For teachers and assistants.", "Para docentes y ayudantes."),
            _CLOSED,
        ),
    ),
    Start.LAB: (
        FirstTopic(
            Words("Results", "Resultados"),
            Words("Findings, figures and drafts.", "Hallazgos, figuras y borradores."),
            _FOR_EVERYONE,
        ),
        FirstTopic(
            Words("Papers", "Artículos"),
            Words("What is worth reading.", "Lo que vale la pena leer."),
            _FOR_EVERYONE,
        ),
        FirstTopic(
            Words("Equipment", "Equipos"),
            Words("Who uses what, repairs and orders.", "Quién usa qué, reparaciones y pedidos."),
            _FOR_EVERYONE,
        ),
    ),
}
