"""The link that makes a new site's first admin."""

from datetime import timedelta

from pydantic import Field

from chalicelib.domain.core.models import Entity, Form

LINK_LIFETIME = timedelta(hours=24)


class FirstAdminLink(Form):
    token: str = Field(max_length=200, description="What follows the `#` in the printed link.")


class SiteClaim(Entity):
    """Written with an admin whom no other admin appointed, so that a link loses any race."""

    oid: str
