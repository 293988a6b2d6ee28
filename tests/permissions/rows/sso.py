from chalicelib.domain.accounts import Identity
from tests.permissions.matrix import ANYONE, Row
from tests.support.site import PASSWORD

SECRET = "p" * 32
IDENTITY = "/accounts/{username}/identities/{method}"


def arrange(world):
    # No row reaches the issuer: without an attempt's cookie, its return is refused first.
    world.site.configure(
        shibboleth=True,
        shibboleth_secret=SECRET,
        oidc_issuer="http://127.0.0.1:9",
        oidc_client_id="weschedule",
    )
    identity = Identity(method="shibboleth", issuer="shibboleth", subject="linked")
    world.callers["linked"] = world.site.person("linked", identities=(identity,))
    world.path |= {"username": "linked", "method": "shibboleth"}


ROWS = [
    Row("POST /auth/sso", ANYONE, {"method": "shibboleth"}),
    Row("GET /auth/sso/oidc", ANYONE),
    Row("GET /auth/sso/shibboleth", ANYONE, headers={"x-proxy-secret": SECRET, "utorid": "linked"}),
    Row("GET /auth/sso/shibboleth", "", headers={"utorid": "linked"}, others={"visitor": 403}),
    Row(f"POST {IDENTITY}", "linked", {"current_password": PASSWORD}),
    Row(f"DELETE {IDENTITY}", "linked admin"),
]
