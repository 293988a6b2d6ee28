from chalicelib.domain.accounts.accounts import SiteRole
from tests.api.accounts.factors import App, sign_in
from tests.support.site import PASSWORD, Site

CREATE = ("admin", "create", "ada", "--email", "ada@example.org")


def test_an_admin_is_made_on_dynamodb(run, table, dynamodb_store, tmp_path):
    assert run(*CREATE, "--password-stdin", stdin=PASSWORD, table=table).exit_code == 0
    ada = Site(dynamodb_store, tmp_path).visitor()
    ada.post("/auth/login", {"username": "ada", "password": PASSWORD})
    assert ada.get("/users").ok["admin"] is True
    assert not (tmp_path / "data").exists()


def test_the_password_is_asked_for_twice_and_not_shown(run):
    result = run(*CREATE, stdin=f"{PASSWORD}\n{PASSWORD}\n")
    assert "ada is a site admin" in result.output
    assert PASSWORD not in result.output


def test_a_taken_username_is_refused_in_one_line(run):
    run(*CREATE, "--password-stdin", stdin=PASSWORD)
    again = run(*CREATE, "--password-stdin", stdin=PASSWORD)
    assert (again.exit_code, len(again.output.splitlines())) == (1, 1)
    assert "username" in again.output


def test_a_locked_out_admin_is_freed(run, table, dynamodb_store, tmp_path):
    site = Site(dynamodb_store, tmp_path)
    App(site.person("ada", SiteRole.ADMIN))
    assert sign_in(site, "ada")[1].refusal == (401, "code_required")
    assert run("admin", "reset-second-factor", "nobody", table=table).exit_code == 1
    assert run("admin", "reset-second-factor", "ada", table=table).exit_code == 0
    ada, _ = sign_in(site, "ada")
    assert len(ada.get("/audit", params={"action": "account.second_factors_reset"}).ok) == 1
