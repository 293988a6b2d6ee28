"""Links into a group. A token travels in the body, so that no log holds it."""

from pydantic import Field

from chalicelib.actions.accounts import sessions
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import join_links
from chalicelib.api.groups.invitations import JoinedView, OfferView
from chalicelib.api.http.authentication import setting_cookie
from chalicelib.api.http.replies import Reply
from chalicelib.api.http.requests import Body, Query, Request
from chalicelib.api.http.routes import GROUP, Auth, Routes
from chalicelib.domain.accounts.references import LinkToken
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.groups.invitations import NewJoinLink, SignUpByLink

routes = Routes("Join links")
LINKS = GROUP + "/join-links"


class JoinLinkView(OfferView):
    label: str | None


class NewJoinLinkView(JoinLinkView):
    url: str


class ShownJoinLinkView(JoinLinkView):
    url: str | None = Field(
        description="Null for a link made by a release that kept only a digest. It still works."
    )


class LinkPreviewView(OfferView):
    email: str | None = Field(description="The address that was invited. Null for a join link.")
    member: bool = Field(description="Whether the caller is in the group already.")
    sign_in_pass: str = Field(
        description="For 30 minutes, single sign-on may make an account for someone who then "
        "returns to a page with this as its `pass` parameter."
    )


@routes.post(LINKS, status=201, success="Join link created.", returns_credentials=True)
def create(ctx: Context, gid: int, body: Body[NewJoinLink]) -> NewJoinLinkView:
    """Make a link with which anyone can join until it expires. For managers."""
    standing, url = join_links.create(ctx, gid, body)
    return NewJoinLinkView.extending(standing, label=standing.offer.label, url=url)


@routes.get(LINKS)
def list_links(ctx: Context, gid: int, paging: Query[Paging]) -> Page[JoinLinkView]:
    """The join links that still work, without their addresses. For managers."""
    links = join_links.listed(ctx, gid, paging)
    return links.map(lambda one: JoinLinkView.extending(one, label=one.offer.label))


@routes.get(LINKS + "/{id}")
def show(ctx: Context, gid: int, id: str) -> ShownJoinLinkView:
    """A join link that still works, with its address. For managers."""
    standing, url = join_links.show(ctx, gid, id)
    return ShownJoinLinkView.extending(standing, label=standing.offer.label, url=url)


@routes.delete(LINKS + "/{id}", success="Join link revoked.")
def revoke(ctx: Context, gid: int, id: str) -> None:
    """Stop a link from working. Those who have joined stay. For managers."""
    join_links.revoke(ctx, gid, id)


@routes.post("/join/preview", auth=Auth.OPTIONAL, returns_credentials=True)
def preview(ctx: Context, body: Body[LinkToken]) -> LinkPreviewView:
    """What a join link, or the link in an invitation's mail, offers. Changes nothing."""
    seen = join_links.preview(ctx, body)
    return LinkPreviewView.extending(
        seen.standing, email=seen.address, member=seen.is_member, sign_in_pass=seen.sign_in_pass
    )


@routes.post("/join", success="Joined.")
def join(ctx: Context, body: Body[LinkToken]) -> JoinedView:
    """Follow a link into its group as the caller."""
    return JoinedView.of(join_links.join(ctx, body))


@routes.post("/join/signup", status=201, success="Account created.", auth=Auth.NONE)
def sign_up(ctx: Context, request: Request, body: Body[SignUpByLink]) -> Reply[JoinedView]:
    """Follow a link into its group with a new account, and start a session in a cookie."""
    access = join_links.sign_up(ctx, body)
    signed_in = sessions.start(ctx, access.actor, remember=body.read().remember)
    return Reply(JoinedView.of(access), setting_cookie(request, signed_in.refresh_token))


@routes.post("/join/decline", success="Invitation declined.", auth=Auth.NONE)
def decline(ctx: Context, body: Body[LinkToken]) -> None:
    """Turn down the invitation that a mail's link stands for."""
    join_links.decline(ctx, body)
