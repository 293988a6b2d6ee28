"""The headings of a task's fields.

Those of Jira, Asana, Notion, Todoist, Planner, Trello and GitHub are among them.
"""

from chalicelib.formats.tables.columns import Guess, Layout
from chalicelib.formats.tables.dates import is_date
from chalicelib.formats.tables.words import ADDRESS, DOING, DONE, TO_DO, names, plain, truth

COLUMNS = {
    "title": names(
        "task, task name, task title, card name, card, issue title",
        "título, tarea, nombre de la tarea, Titel, Aufgabe, Aufgabenname, titre, tâche",
        "nom de tâche, nom de la tâche, name, summary, subject, item, action item, content",
        "resumen, asunto, nombre, Zusammenfassung, Betreff, Bezeichnung, résumé, objet, sujet, nom",
        "assignment, action, activity, actividad, Aktivität, activité",
    ),
    "description": names(
        "desc, task description, card description, details, notes, note, body",
        "descripción, notas, detalles, Beschreibung, Notizen, Notiz, Bemerkung, remarques",
    ),
    "status": names(
        "state, column, list, list name, stage, section, section/column, bucket, bucket name",
        "estado, sección, columna, lista, nombre del depósito, depósito",
        "Zustand, Stand, Spalte, Liste, Abschnitt, Bucketname, Eimername",
        "statut, état, colonne, nom du compartiment, compartiment",
    ),
    "assignees": names(
        "assignee, assigned to, assigned, owner, owners, members, responsible, who, assign, person",
        "responsable, responsables, asignado a, asignada a, asignado, persona asignada",
        "Zuständig, Verantwortlich, Verantwortlicher, Zugewiesen an, Zugewiesen zu, Bearbeiter",
        "zugewiesene Person, wer, assigné à, attribué à, affecté à, assigné",
    ),
    "due date": names(
        "due, deadline, due on, due by, due at, end date, target date, finish date",
        "fecha límite, fecha de vencimiento, vencimiento, fecha de entrega, plazo",
        "Fällig, Fällig am, Fälligkeit, Fälligkeitsdatum, Frist, Termin, Enddatum",
        "échéance, date d'échéance, date limite, date de fin",
    ),
    "assigned users": (),
    "manager": (),
    "labels": names(
        "label, tags, tag, etiquetas, etiqueta, Stichwörter, Schlagwörter, Bezeichnungen",
        "étiquettes, libellés",
    ),
    "checklist": names(
        "checklist items, lista de comprobación, elementos de la lista de comprobación",
        "Checkliste, Checklistenpunkte, liste de contrôle, éléments de la liste de contrôle",
    ),
    "deliverable": names("html url, url, link, entregable, enlace, livrable, lien"),
    "archived": names("archivada, archivado, archiviert, archivé, archivée"),
    "id": names(
        "task id, card id, issue key, key, issue number, id de tarea, clave de incidencia",
        "Aufgaben-ID, Vorgangsschlüssel, id de tâche, clé de ticket",
    ),
    "start date": names(
        "start, starts, start on, fecha de inicio, inicio, Startdatum, Beginn, Beginnt am",
        "date de début, début, custom field (start date)",
    ),
}
"""Those that are exported, in order."""

_OTHERS = {
    "done": (
        *sorted(DONE),
        *names(
            "is done, is completed, due complete, progress, percent complete, status category",
            "resolution, completed at, completed on, completed date, completion date",
            "date completed, closed at, closed on, closed date, resolved at, finished at, done at",
            "finished date, finished on, done date, resolved date, resolution date, state",
            "progreso, resolución, categoría de estado, fecha de finalización, completado el",
            "Fortschritt, Lösung, Statuskategorie, erledigt am, abgeschlossen am, Abschlussdatum",
            "progression, avancement, résolution, terminé le, date d'achèvement",
        ),
    ),
    "assignee email": names("assignee emails, owner email, assigned to email"),
    "comments": names("comment, comentario, comentarios, Kommentar, Kommentare, commentaire"),
    "checked items": names("completed checklist items"),
    "date": names("fecha, Datum"),
    "time zone": (),
}


def _is_prose(cell: str) -> bool:
    is_keyword = truth(cell) is not None or ADDRESS.fullmatch(cell)
    return sum(map(str.isalpha, cell)) * 2 > len(cell) and not is_keyword and not is_date(cell)


LAYOUT = Layout(
    {**COLUMNS, **_OTHERS},
    needed=["title"],
    adding={"labels", "assignees", "assignee email", "checklist", "comments", "done"},
    guesses=[
        Guess("status", lambda cell: plain(cell) in TO_DO | DOING | DONE),
        Guess("title", _is_prose, share=0.8, last_resort=True),
        Guess("due date", is_date, share=0.8, last_resort=True),
        Guess("assignee email", ADDRESS.search, share=0.8, last_resort=True),
    ],
    own=[tuple(COLUMNS), tuple(COLUMNS)[:-1]],
    hidden={"checked items", "time zone"},
)
