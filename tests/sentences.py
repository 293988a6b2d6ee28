"""Finds, in the server's source, the sentences that can explain a failure to a person."""

import ast
import re
from functools import cache
from pathlib import Path

import chalicelib
from chalicelib.domain.core import errors

ROOT = Path(chalicelib.__file__).parent

# These speak to the operator, to programmers, or hold ready-made content.
_UNHEARD = re.compile(
    r"cli/|doctor/|settings/|demo/|translate/|aws/(?!api)|local/(listening|connections|backups)"
    r"|api/http/(document|routes|schemas)|actions/transfer/backup|formats/backup"
    r"|actions/core/(jobs|pauses)|actions/live/|domain/live/|domain/groups/starts"
)
_UNHEARD_CALLS = {"SetupError", "RuntimeError", "Retry", "GiveUp", "Field", "Header", "_detail"}
_ERRORS = {
    name
    for name, kind in vars(errors).items()
    if isinstance(kind, type) and issubclass(kind, errors.AppError)
}
_SENTENCE = re.compile(r"[A-Z{\"].* .*\.( \{\w+\})?", re.DOTALL)
_WORD = re.compile(r"[a-z]{2}")
PLACEHOLDER = re.compile(r"\{\w+\}")


def shape(template):
    """What must agree between the source and a catalogue, which names the values as it likes."""
    return PLACEHOLDER.sub("{}", template).strip().removesuffix(".")


def explanations(source, *, validates=False):
    """Whole sentences wherever they stand, an error's words, and what follows "can" in refusals.

    In a module that `validates`, a ValueError is what a form says about a field.
    """
    raised = _ERRORS | {"ValueError"} if validates else _ERRORS
    for node in _heard(ast.parse(source)):
        if isinstance(node, ast.Call):
            name = _callee(node)
            said = [one.value for one in node.keywords if one.arg == "to"]
            said += [node.args[at] for at in _purposes().get(name, ()) if at < len(node.args)]
            said += node.args[:1] if name in raised else []
            yield from filter(_has_words, (text for one in said for text in _alternatives(one)))
        elif (text := template(node)) and _SENTENCE.fullmatch(text.strip()) and _has_words(text):
            yield text.strip()


def modules():
    return {str(path.relative_to(ROOT)): path.read_text() for path in sorted(ROOT.rglob("*.py"))}


def in_the_server():
    """Each, with a module that has it."""
    return {
        text: path
        for path, source in modules().items()
        if not _UNHEARD.match(path)
        for text in explanations(source, validates=path.startswith("domain/"))
    }


def template(node):
    """A string or an f-string, with a name for each of its values."""
    if isinstance(node, ast.Constant):
        return node.value if isinstance(node.value, str) else None
    if isinstance(node, ast.JoinedStr):
        return "".join(template(part) or "{value}" for part in node.values)
    return None


def _heard(node):
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    describes = isinstance(node, ast.keyword) and node.arg in {"description", "success"}
    if (
        is_docstring
        or describes
        or (isinstance(node, ast.Call) and _callee(node) in _UNHEARD_CALLS)
    ):
        return
    yield node
    if not isinstance(node, ast.JoinedStr):
        for child in ast.iter_child_nodes(node):
            yield from _heard(child)


def _alternatives(node):
    if isinstance(node, ast.IfExp):
        return [*_alternatives(node.body), *_alternatives(node.orelse)]
    return [text] if (text := template(node)) else []


def _callee(call):
    return ast.unparse(call.func).rpartition(".")[2]


def _has_words(text):
    return _WORD.search(PLACEHOLDER.sub("", text))


@cache
def _purposes():
    """Where functions take `to`, as in `require_manager("invite people")`."""
    found = {}
    for source in modules().values():
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.FunctionDef):
                names = [one.arg for one in node.args.args if one.arg != "self"]
                if "to" in names:
                    found.setdefault(node.name, set()).add(names.index("to"))
    return found
