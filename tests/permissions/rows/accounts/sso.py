from chalicelib.domain.accounts.accounts import Identity
from tests.permissions.matrix import ANYONE, Row
from tests.support.site import PASSWORD

SECRET = "p" * 32
IDENTITY = "/accounts/{username}/identities/{method}"


class UnvisitedProvider:
    """Stands in for the client, so that no variation of a row can connect anywhere."""

    def authorization_url(self, attempt, return_url, *, fresh):
        return "https://idp.invalid/authorize"


def arrange(world):
    world.site.configure(
        shibboleth=True,
        shibboleth_secret=SECRET,
        oidc_issuer="https://idp.invalid",
        oidc_client_id="weschedule",
    )
    world.site.services.oidc_provider = UnvisitedProvider()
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
