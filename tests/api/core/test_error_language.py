SPANISH = {"Error-Language": "es"}


def test_an_error_comes_in_the_language_asked_for_and_keeps_its_code(member):
    english = member.post("/rooms", {}).json
    spanish = member.post("/rooms", {}, headers=SPANISH).json
    assert english["message"] == english["error"] == "Only a site admin can add a room."
    assert spanish["message"] == "Solo un administrador del sitio puede añadir una sala."
    assert (spanish["code"], spanish["error"]) == (english["code"], english["error"])


def test_each_field_is_named_with_its_limit(visitor):
    form = {"username": "a b", "email": "nobody", "password": "short"}
    reply = visitor.post("/auth/signup", form, headers={"Error-Language": "es-MX"}).json
    assert {one["field"]: one["message"] for one in reply["errors"]} == {
        "username": "El campo «nombre de usuario» solo puede contener letras, dígitos, puntos, "
        "guiones y guiones bajos.",
        "name": "El campo «nombre» es obligatorio.",
        "email": "El campo «correo» no es una dirección válida. Una dirección de correo debe tener "
        "una @.",
        "password": "El campo «contraseña» debe tener al menos 8 caracteres.",
    }
    assert reply["message"] == " ".join(one["message"] for one in reply["errors"])


def test_other_languages_and_a_browsers_own_wishes_get_english(visitor):
    for headers in (
        {"Error-Language": "../es"},
        {"Error-Language": "fr"},
        {"Accept-Language": "es"},
    ):
        assert visitor.get("/users", headers=headers).json["message"] == "Sign in first."


def test_an_imports_report_gives_its_reasons_in_that_language(owner, team):
    path = f"{team.path}/import"
    report = owner.post(path, body=b"email,role\nada@example.org,pope\n", headers=SPANISH).ok
    assert report["report"][0]["reason"].startswith("«pope» no es un rol")
