import pytest

from tests.support.site import PASSWORD


def test_a_profile_change_keeps_the_rest(owner):
    changes = {"name": "Olive", "language": "es", "theme": "dark", "time_zone": "Asia/Bangkok"}
    assert owner.put("/users", changes).ok["success"]
    me = owner.get("/users").ok
    assert (me["name"], me["lang"], me["theme"], me["time_zone"]) == tuple(changes.values())
    assert me["email"] == owner.email


@pytest.mark.parametrize(
    "change", [{}, {"theme": "pink"}, {"time_zone": "../etc"}, {"language": "zz"}, {"email": "x"}]
)
def test_a_bad_change_is_refused(owner, change):
    assert owner.put("/users", change).status == 400


@pytest.mark.parametrize("change", [{"email": "new@example.org"}, {"password": "a new password"}])
def test_email_and_password_need_the_current_password(owner, change):
    assert owner.put("/users", change).json["errors"][0]["field"] == "current_password"
    assert owner.put("/users", change | {"current_password": "no"}).refusal == (
        403,
        "wrong_password",
    )
    assert owner.put("/users", change | {"current_password": PASSWORD}).ok


def test_a_changed_email_frees_the_old_one(owner, outsider, admin):
    change = {"email": owner.email, "current_password": PASSWORD}
    assert outsider.put("/users", change).refusal == (409, "email_taken")
    assert owner.put("/users", change | {"email": "new@example.org"}).ok
    assert outsider.put("/users", change).ok
    assert admin.get("/users", headers={"Email": owner.email.upper()}).ok["oid"] == outsider.oid


def test_where_mail_is_sent_an_unverified_address_finds_and_blocks_no_one(site, admin):
    site.configure(mail="ses", mail_from="team@example.org")
    form = {"email": "ada@example.org", "name": "Ada", "password": PASSWORD}
    assert site.visitor().post("/auth/signup", form | {"username": "squatter"}).ok
    assert admin.get("/users", headers={"Email": "ada@example.org"}).status == 404
    assert site.visitor().post("/auth/signup", form | {"username": "ada"}).ok
    assert (
        site.visitor().post("/auth/signup", form | {"username": "x", "email": admin.email}).status
        == 409
    )
