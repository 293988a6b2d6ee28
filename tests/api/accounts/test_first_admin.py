import pytest

from chalicelib.actions.accounts import accounts, first_admin
from chalicelib.domain.accounts.accounts import SiteRole
from tests.support.site import PASSWORD

DEAD = (404, "dead_link")


@pytest.fixture
def link(site):
    path, _, token = first_admin.link_path(site.context()).partition("#")
    assert path == "/first-admin"
    return {"token": token}


def details(name):
    return {"username": name, "name": name, "email": f"{name}@example.org", "password": PASSWORD}


def by_command(site):
    accounts.create_admin(site.context(), **details("operator"))


@pytest.mark.parametrize(
    "settings", [{"signup": "invitation"}, {"signup": "domains", "signup_domains": "uni.example"}]
)
def test_the_link_makes_one_admin_though_sign_up_is_closed(site, link, settings):
    site.configure(**settings)
    ada, eve = site.visitor(), site.visitor()
    assert ada.post("/first-admin/check", link).ok == {}
    assert ada.post("/first-admin/signup", link | details("ada") | {"email": "?"}).status == 400
    assert ada.post("/first-admin/signup", link | details("ada")).status == 201
    assert ada.get("/users").ok["admin"] is True
    assert eve.post("/first-admin/signup", link | details("eve")).refusal == DEAD
    assert first_admin.link_path(site.context()) is None


def test_someone_who_has_signed_up_uses_it_for_their_own_account(site, link, outsider):
    assert outsider.post("/first-admin/claim", link).ok["roles"] == ["admin"]
    assert outsider.get("/site").ok["has_admin"] is True
    assert [entry["action"] for entry in outsider.get("/audit").ok] == ["account.role_granted"]
    assert site.person("eve").post("/first-admin/claim", link).refusal == DEAD


def test_a_link_is_dead_if_altered_old_or_from_another_site(site, link, outsider):
    for token in ("", "a.b.c", "é", link["token"][:-1], "0" + link["token"]):
        assert outsider.post("/first-admin/claim", {"token": token}).refusal == DEAD
    site.configure(secret="t" * 32)
    assert site.visitor().post("/first-admin/check", link).refusal == DEAD
    site.configure(secret="s" * 32)
    site.clock.advance(hours=23)
    assert site.visitor().post("/first-admin/check", link).status == 200
    site.clock.advance(hours=1)
    assert site.visitor().post("/first-admin/check", link).refusal == DEAD


def test_an_admin_from_before_there_were_links_ends_it(site, link, outsider):
    site.person("old", SiteRole.ADMIN)
    assert outsider.post("/first-admin/claim", link).refusal == DEAD


@pytest.mark.parametrize("route", ["signup", "claim"])
@pytest.mark.parametrize("winner", ["link", "command"])
def test_whoever_loses_a_race_gets_nothing(site, link, outsider, route, winner):
    def by_link():
        assert site.visitor().post("/first-admin/signup", link | details("ada")).status == 201

    site.store.before_next_commit(by_link if winner == "link" else lambda: by_command(site))
    assert outsider.post(f"/first-admin/{route}", link | details("eve")).refusal == DEAD
    assert sum(item.key.partition == "ROLE#admin" for item in site.items()) == 1


def test_printing_a_link_leaves_the_store_empty_for_a_restore(site):
    before = site.items()
    assert first_admin.link_path(site.context()) != first_admin.link_path(site.context())
    assert site.items() == before
