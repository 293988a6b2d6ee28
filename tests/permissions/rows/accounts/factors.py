import pyotp

from chalicelib.domain.accounts.accounts import Identity
from tests.api.accounts.factors import PROOF, App, Device
from tests.permissions.matrix import ANYONE, Row

A = "/accounts/{username}"
PROXIED = {"x-proxy-secret": "p" * 32, "utorid": "guarded"}
BEGINNER = {"username": "observer"}


def arrange(world):
    site, device = world.site, Device()
    site.clock.stop()
    site.configure(shibboleth=True, shibboleth_secret=PROXIED["x-proxy-secret"])
    identity = Identity(method="shibboleth", issuer="shibboleth", subject="guarded")
    guarded = world.callers["guarded"] = site.person("guarded", identities=(identity,))
    world.recovery_code = App(guarded).recovery[0]
    world.path |= {"username": "guarded", "id": device.add_to(guarded).ok["id"]}
    world.assertion = device.answer(site.visitor())
    options = guarded.post("/accounts/guarded/passkeys/options").ok["options"]
    world.passkey = {"name": "Phone", "credential": Device().create(options)}
    secret = world["observer"].post("/accounts/observer/totp", PROOF).ok["secret"]
    world.first_code = pyotp.TOTP(secret).at(site.clock.now())
    halfway = site.visitor()
    halfway.get("/auth/sso/shibboleth", headers=PROXIED)
    world.awaiting_code = f"weschedule_sso={halfway.cookies['weschedule_sso']}"


ROWS = [
    Row(f"GET {A}/second-factors", "guarded admin"),
    Row(f"DELETE {A}/second-factors", "admin"),
    Row(f"DELETE {A}/second-factors", "", path={"username": "admin"}),
    Row(f"POST {A}/totp", "observer", PROOF, path=BEGINNER),
    Row(f"POST {A}/totp/confirm", "observer", lambda it: {"code": it.first_code}, path=BEGINNER),
    Row(f"POST {A}/totp/recovery-codes", "guarded"),
    Row(f"DELETE {A}/totp", "guarded"),
    Row(
        "POST /auth/sso/code",
        ANYONE,
        lambda world: {"code": world.recovery_code},
        headers=lambda world: {"cookie": world.awaiting_code},
    ),
    Row(f"GET {A}/passkeys", "guarded"),
    Row(f"POST {A}/passkeys/options", "guarded"),
    Row(f"POST {A}/passkeys", "guarded", lambda world: world.passkey),
    Row(f"PATCH {A}/passkeys/{{id}}", "guarded", {"name": "Renamed"}),
    Row(f"DELETE {A}/passkeys/{{id}}", "guarded"),
    Row("POST /auth/passkey/options", ANYONE),
    Row("POST /auth/passkey", ANYONE, lambda world: world.assertion),
]
