"""Claiming imported messages."""

from chalicelib.actions.chat import claims
from chalicelib.actions.core.context import Context
from chalicelib.api.http.routes import GROUP, Routes

routes = Routes("Import and export")

_CLAIM = GROUP + "/authors/{id}/claim"


@routes.put(_CLAIM)
def claim_author(ctx: Context, gid: int, id: str) -> None:
    """Show what has been imported so far of this author under the caller's name. For members."""
    claims.claim(ctx, gid, id)


@routes.delete(_CLAIM)
def release_author(ctx: Context, gid: int, id: str) -> None:
    """Undo a claim. For whoever made it, and for managers."""
    claims.release(ctx, gid, id)
