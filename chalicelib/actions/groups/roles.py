"""Every change of who holds which role in a group goes through here, under one set of rules."""

from collections import defaultdict
from collections.abc import Sequence

from chalicelib.actions.core import jobs
from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.groups import members, topic_members
from chalicelib.actions.groups.access import in_group, still_holds
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.errors import Conflict, Invalid, NotFound
from chalicelib.domain.core.jobs import Job
from chalicelib.domain.core.models import Input, given
from chalicelib.domain.core.text import excerpt
from chalicelib.domain.groups.groups import Group, GroupAccess, MemberChanges, Role, in_order
from chalicelib.domain.groups.roles import EditRoles, LastManagerConsent, MembershipEdit, RoleEdit
from chalicelib.repos.accounts import accounts
from chalicelib.repos.core.changes import Change, Unchanged
from chalicelib.repos.groups import groups, invitations

# What adding one person can take. A commit needs a few more of its own.
_WRITES_EACH = 9
PER_COMMIT = 10


@retry_on_conflict
def edit(
    ctx: Context, gid: int, form: Input[MembershipEdit], consent: Input[LastManagerConsent]
) -> None:
    access = in_group(ctx, gid)
    if not _is_a_removal(form):
        access.require_manager("give and take roles")
    wanted = form.read()
    named = by_person(ctx, wanted.assignments)
    if wanted.add:
        edits = [RoleEdit(oid=oid, add=roles) for oid, roles in named.items()]
    else:
        _require_members(ctx, gid, list(named))
        edits = [RoleEdit(oid=oid, remove=roles) for oid, roles in named.items()]
    confirmed = given(LastManagerConsent(confirm=True)) if wanted.confirm else consent
    _carry_out(ctx, access, edits, confirmed)


@retry_on_conflict
def set_manager(
    ctx: Context,
    gid: int,
    username: str,
    form: Input[MemberChanges],
    consent: Input[LastManagerConsent],
) -> members.MemberDetails:
    access, member = in_group(ctx, gid), members.read(ctx, gid, username).member
    access.require_owner("appoint and dismiss managers")
    access.require_open()
    changes = form.read()
    changes.require_current(member)
    roles = member.as_manager(changes.local_admin).roles
    change = RoleEdit(oid=member.oid, add=roles, remove=in_order({*Role} - {*roles}))
    _carry_out(ctx, access, [change], consent)
    return members.read(ctx, gid, username)


@retry_on_conflict
def remove_member(
    ctx: Context, gid: int, username: str, consent: Input[LastManagerConsent]
) -> None:
    access, member = in_group(ctx, gid), members.read(ctx, gid, username).member
    _carry_out(ctx, access, [RoleEdit(oid=member.oid, remove=tuple(Role))], consent)


def by_person(ctx: Context, assignments: Sequence[tuple[str, Role]]) -> dict[str, tuple[Role, ...]]:
    """The roles named for each oid. 404, with their names, if some have no account."""
    ctx.db.expect(*(accounts.username_claim(username) for username, _ in assignments))
    roles: defaultdict[str, list[Role]] = defaultdict(list)
    unknown: dict[str, None] = {}
    for username, role in assignments:
        if claim := ctx.db.get(accounts.username_claim(username)):
            roles[claim.oid].append(role)
        else:
            unknown[username] = None
    if unknown:
        names = excerpt(", ".join(unknown))
        raise NotFound(f"There is no account named {names}.", code="no_such_account")
    return {oid: in_order(named) for oid, named in roles.items()}


def commit_and_finish(ctx: Context, changes: Sequence[Change], rest: EditRoles) -> None:
    """Queue the rest with the changes, so that it survives a crash, and then do it here and now."""
    job = Job.of(rest, due=ctx.now) if rest.edits else None
    ctx.commit(*changes, job)
    if job:
        jobs.run(ctx.services, job.id)
        ctx.db.forget()


def _is_a_removal(form: Input[MembershipEdit]) -> bool:
    """Anyone may send one, to leave. Any other body is refused before it is found fault with."""
    try:
        return form.read().remove_user is not None
    except Invalid:
        return False


def _carry_out(
    ctx: Context, access: GroupAccess, edits: list[RoleEdit], consent: Input[LastManagerConsent]
) -> None:
    _authorize(ctx, access, edits)
    work = EditRoles(
        gid=access.gid,
        actor_oid=access.actor.oid,
        # The owner can go only as the last manager, so their turn comes after the others'.
        edits=tuple(sorted(edits, key=lambda edit: edit.oid == access.group.owner_oid)),
        confirmed=consent.read().confirm,
    )
    if len(edits) > _per_commit(access.group):
        _keeping_a_manager(ctx, access, work)
    commit_and_finish(ctx, *_next_commit(ctx, access, work))


@jobs.handles(EditRoles)
def _go_on(ctx: Context, work: EditRoles) -> jobs.Step:
    ctx.oid = work.actor_oid
    ctx.db.expect(groups.group(work.gid))
    actor, group = ctx.visitor, ctx.db.get(groups.group(work.gid))
    if actor is None or group is None:
        return jobs.done()
    # The request was authorized as a whole, and stands even if its first commit removed its sender.
    changes, rest = _next_commit(ctx, GroupAccess(actor, group, None), work)
    return jobs.go_on(rest, *changes) if rest.edits else jobs.done(*changes)


def _authorize(ctx: Context, access: GroupAccess, edits: Sequence[RoleEdit]) -> None:
    ctx.db.expect(*(groups.member(access.gid, edit.oid) for edit in edits))
    for edit in edits:
        member = ctx.db.get(groups.member(access.gid, edit.oid))
        if edit.oid == ctx.oid and not edit.roles_after(member):
            continue  # Anyone may leave.
        access.require_manager("change other people's roles")
        was_manager = member is not None and member.manager
        if was_manager != (Role.MANAGER in edit.roles_after(member)):
            access.require_owner("appoint and dismiss managers")


def _require_members(ctx: Context, gid: int, oids: Sequence[str]) -> None:
    ctx.db.expect(*(groups.member(gid, oid) for oid in oids))
    people = accounts.by_oid(ctx.db, oids)
    for account in people.values():
        if ctx.db.get(groups.member(gid, account.oid)) is None:
            raise NotFound(f"{account.username} is not in this group.", code="no_such_member")


def _per_commit(group: Group) -> int:
    """Each topic that takes in everyone is one more write for each newcomer."""
    return PER_COMMIT * _WRITES_EACH // (_WRITES_EACH + len(group.everyone_topic_ids))


def _next_commit(
    ctx: Context, access: GroupAccess, work: EditRoles
) -> tuple[list[Change], EditRoles]:
    """The changes for as many edits as fit in a commit, and what is left."""
    group, size = access.group, _per_commit(access.group)
    batch = work.with_edits(work.edits[:size])
    oids = [edit.oid for edit in batch.edits]
    ctx.db.expect(*(groups.member(group.gid, oid) for oid in oids))
    ctx.db.expect(*(invitations.to_account(group.gid, oid) for oid in oids))
    ctx.db.expect(*(ref for oid in oids for ref in topic_members.newcomer_reads(group, oid)))
    people = accounts.by_oid(ctx.db, oids)
    changes = [*_keeping_a_manager(ctx, access, batch), *still_holds(access)]
    for edit in batch.edits:
        if account := people.get(edit.oid):
            changes += _applying(ctx, group, account, edit, founding=work.founding)
    return changes, work.with_edits(work.edits[size:])


def _applying(
    ctx: Context, group: Group, account: Account, edit: RoleEdit, *, founding: bool
) -> list[Change]:
    member = ctx.db.get(groups.member(group.gid, account.oid))
    roles = edit.roles_after(member)
    if roles == (member.roles if member else ()):
        return []
    if member is None:
        arriving = members.entering if founding else members.joining
        return arriving(ctx, group, account, members.new_member(ctx, group, account, roles))
    if not roles:
        return members.leaving(ctx, group, account, member)
    named = ", ".join(roles)
    return [
        member.but(roles=roles),
        Unchanged(group),
        audited(ctx, "member.roles_changed", subject=member.oid, gid=group.gid, detail=named),
        *members.role_notices(ctx, group, account, named),
    ]


def _keeping_a_manager(ctx: Context, access: GroupAccess, work: EditRoles) -> list[Change]:
    """409 unless a manager and the owner remain, or a site admin has agreed that none does."""
    group = access.group
    dismissed = {
        edit.oid
        for edit in work.edits
        if (member := ctx.db.get(groups.member(group.gid, edit.oid)))
        and member.manager
        and Role.MANAGER in edit.remove
    }
    ousts_owner = group.owner_oid in dismissed
    if not dismissed or (group.owner_oid and not ousts_owner):
        return []
    everyone = ctx.db.every(groups.members(group.gid))
    remaining = next((one for one in everyone if one.manager and one.oid not in dismissed), None)
    if ousts_owner and (remaining or not access.actor.admin):
        raise Conflict("The owner stays a manager until the group is transferred.", code="is_owner")
    if remaining:
        return [Unchanged(remaining)]
    if not access.actor.admin:
        raise Conflict("Only a site admin can remove a group's last manager.", code="last_manager")
    if not work.confirmed:
        raise Conflict(
            f"This would leave {group.name} with no manager and no owner. To do so, send"
            " confirm=true.",
            code="last_manager",
        )
    return [group.but(owner_oid=None), audited(ctx, "group.left_unmanaged", gid=group.gid)]
