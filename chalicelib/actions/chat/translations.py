"""Translating the chat into each reader's language, paying once for each message."""

from collections.abc import Sequence
from datetime import timedelta
from itertools import accumulate
from typing import NamedTuple

from chalicelib.actions.chat.history import ChatChanges, Posted
from chalicelib.actions.core import quotas
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import STEP_WRITES, Step, done, go_on, handles
from chalicelib.domain.chat.messages import Message
from chalicelib.domain.chat.translations import (
    MAX_CHARACTERS,
    Destination,
    MessageRewritten,
    TextsToTranslate,
    Translation,
)
from chalicelib.domain.core.errors import Unavailable
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page
from chalicelib.domain.core.quotas import Quota
from chalicelib.repos.chat import messages, translations
from chalicelib.repos.core.changes import Change, Overwritten, Removed, Unchanged
from chalicelib.repos.core.quotas import usage
from chalicelib.repos.store import MAX_WRITES
from chalicelib.translate import Translator

_KEPT_PER_COMMIT = MAX_WRITES // 2


class Translated(NamedTuple):
    texts: dict[str, str]
    """By message id."""
    complete: bool


def of_texts(ctx: Context, to: Input[Destination], form: Input[TextsToTranslate]) -> list[str]:
    """All or nothing, and not kept."""
    language, texts = to.read().language, form.read().root
    translator = ctx.services.translator
    if translator is None:
        raise Unavailable(
            "This site has no translation provider. Its operator can set one.",
            code="no_translator",
            seconds=3600,
        )
    wanted = list(dict.fromkeys(filter(None, texts)))
    quotas.spend(ctx, _allowance(ctx), ctx.actor.oid, sum(map(len, wanted)))
    found = _translate_reserved(ctx, translator, wanted, language)
    if len(found) < len(wanted):
        raise Unavailable(
            f"The translation provider failed, was too slow, or does not offer {language}.",
            code="translation_failed",
            seconds=5,
        )
    return [found.get(text, "") for text in texts]


def of_messages(ctx: Context, shown: Sequence[Posted]) -> Translated:
    """For messages that the caller has just been allowed to read. Never fails for the provider."""
    translator = ctx.services.translator
    if translator is None:
        return Translated({}, complete=False)
    language, provider = ctx.actor.language, translator.provider.name
    # If time or the allowance runs out, the newest have had their turn.
    newest_first = (one.message for one in shown[::-1])
    written = {one.id: one for one in newest_first if one.kind == "text" and one.text.strip()}
    ctx.db.expect(usage(_allowance(ctx).name, ctx.actor.oid))
    texts = {
        kept.message_id: kept.text
        for kept in ctx.db.get_all(
            translations.translation(message.gid, message.topic_id, message.id, language)
            for message in written.values()
        )
        if kept.provider == provider and kept.is_of(written[kept.message_id])
    }
    if missing := [message for message in written.values() if message.id not in texts]:
        affordable = _reserve(ctx, list(dict.fromkeys(message.text for message in missing)))
        found = _translate_reserved(ctx, translator, affordable, language)
        fresh = [
            _translation(one, language, provider, found) for one in missing if one.text in found
        ]
        for start in range(0, len(fresh), _KEPT_PER_COMMIT):
            _keep(ctx, fresh[start : start + _KEPT_PER_COMMIT])
        texts |= {translation.message_id: translation.text for translation in fresh}
    return Translated(texts, complete=len(texts) == len(written))


def fitted_page(ctx: Context, page: Page[Posted]) -> Page[Posted]:
    """End a page early where it holds more than one request translates."""
    backwards = page.parameter == "before"
    in_paging_order = page.items[::-1] if backwards else page.items
    count = _how_many_fit([one.message.text for one in in_paging_order], MAX_CHARACTERS)
    if ctx.services.translator is None or count == len(page.items):
        return page
    kept = page.items[-count:] if backwards else page.items[:count]
    return Page(kept, in_paging_order[count - 1].message.id, page.parameter)


def fitted_changes(ctx: Context, changes: ChatChanges) -> ChatChanges:
    """Send the client back to the pages if more has changed than one request translates."""
    too_much = sum(len(one.message.text) for one in changes.messages) > MAX_CHARACTERS
    if too_much and ctx.services.translator:
        return ChatChanges(changes.cursor, reset=True)
    return changes


@handles(MessageRewritten)
def _drop_translations(ctx: Context, work: MessageRewritten) -> Step:
    ids = work.gid, work.topic_id, work.message_id
    message = messages.find(ctx.db, *ids)
    kept = ctx.db.every(translations.of_message(*ids))
    stale = [Removed(one) for one in kept if message is None or not one.is_of(message)]
    return go_on(work, *stale[:STEP_WRITES]) if len(stale) > STEP_WRITES else done(*stale)


def _allowance(ctx: Context) -> Quota:
    limit = ctx.settings.translator_daily_limit
    refusal = f"An account may have {limit} characters translated in a day, and this exceeds it."
    return Quota("translation", limit, timedelta(days=1), refusal)


def _how_many_fit(texts: Sequence[str], characters: int) -> int:
    return sum(1 for total in accumulate(map(len, texts)) if total <= characters)


@retry_on_conflict
def _reserve(ctx: Context, texts: list[str]) -> list[str]:
    """Spend the caller's allowance on those texts that fit in it, first come first served."""
    allowance, oid = _allowance(ctx), ctx.actor.oid
    used = ctx.db.get(usage(allowance.name, oid))
    left = allowance.limit - (used.spent if used else 0)
    affordable = []
    for text in texts:
        if len(text) <= left:
            affordable.append(text)
            left -= len(text)
    if affordable:
        ctx.commit(quotas.spending(ctx, allowance, oid, sum(map(len, affordable))))
    return affordable


def _translate_reserved(
    ctx: Context, translator: Translator, texts: list[str], language: str
) -> dict[str, str]:
    outcome = translator.translate(texts, language)
    if (unused := sum(map(len, texts)) - outcome.characters) > 0:
        _give_back(ctx, unused)
    return outcome.translations


@retry_on_conflict
def _give_back(ctx: Context, characters: int) -> None:
    if used := ctx.db.get(usage(_allowance(ctx).name, ctx.actor.oid)):
        ctx.commit(used.but(spent=max(0, used.spent - characters)))


def _translation(
    message: Message, language: str, provider: str, found: dict[str, str]
) -> Translation:
    return Translation(
        gid=message.gid,
        topic_id=message.topic_id,
        message_id=message.id,
        language=language,
        provider=provider,
        edited_time=message.edited_time,
        text=found[message.text],
    )


@retry_on_conflict
def _keep(ctx: Context, fresh: Sequence[Translation]) -> None:
    """Keep nothing of a message that was edited or deleted while the provider worked."""
    by_id = {translation.message_id: translation for translation in fresh}
    refs = (ref for one in fresh for ref in messages.either(*one.chat, one.message_id))
    changes: list[Change] = []
    for message in ctx.db.get_all(refs):
        if by_id[message.id].is_of(message):
            changes += [Overwritten(by_id[message.id]), Unchanged(message)]
    if changes:
        ctx.commit(*changes)
