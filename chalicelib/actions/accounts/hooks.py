"""Where other areas take part in what happens to an account. They answer in `on_accounts.py`."""

from chalicelib.actions.core.context import Context
from chalicelib.actions.core.hooks import Hook
from chalicelib.domain.accounts.accounts import Account
from chalicelib.repos.core.changes import Change

invited = Hook[[Context, str | None, str], bool]("on_accounts")
"""Whether a newcomer is expected, by their verified address or the page that they return to."""

deleting = Hook[[Context, Account], Change]("on_accounts")
"""Conditions for the commit that deletes an account. Clearing up is for `@cleans`."""
