import re

from playwright.sync_api import expect

from tests.browser.live import PHONE, LiveSite, assert_accessible
from tests.browser.tour import assert_fits_a_thumb
from tests.support.server import Server
from tests.support.site import PASSWORD


def test_the_printed_link_leads_from_an_empty_site_to_its_set_up(browser, tmp_path):
    with Server(tmp_path, signup="invitation") as server, LiveSite(browser, server) as site:
        printed = server.output
        assert "admin create USERNAME" in printed
        assert re.search(r"http\S+", printed)[0] == server.url
        assert printed.splitlines()[-1] == f"WeSchedule is running at {server.url}"
        link, token = re.search(r"\S+/first-admin#(\S+)", printed).group(0, 1)

        site.expect_refusals(400, 404)
        page = site.new_page(**PHONE, locale="es")
        page.goto(link)
        page.get_by_label("Nombre completo").fill("Ada")
        page.get_by_label("Nombre de usuario").fill("a da")
        page.get_by_label("Correo").fill("ada@example.org")
        page.get_by_label("Contraseña", exact=True).fill(PASSWORD)
        create = page.get_by_role("button", name="Crear cuenta de administrador")
        create.click()
        expect(page.get_by_text("«nombre de usuario» solo puede contener letras")).to_be_visible()
        assert_accessible(page)
        page.get_by_label("Nombre de usuario").fill("ada")
        create.click()

        expect(page).to_have_url(f"{server.url}/admin/setup")
        mail = page.get_by_role("listitem").filter(has_text="No se envía correo")
        mail.get_by_text("Cómo configurarlo").click()
        expect(mail.get_by_text("WESCHEDULE_SMTP_HOST")).to_be_visible()
        assert_accessible(page)
        assert_fits_a_thumb(page)

        page.goto("/")
        reminder = page.get_by_role("region", name="Termina de configurar el sitio")
        expect(reminder).to_contain_text("copias de seguridad")
        reminder.get_by_role("button", name="Ahora no").click()
        expect(reminder).to_be_hidden()

        late = site.new_page()
        late.goto(link)
        expect(late.get_by_role("heading")).to_have_text("This site already has an admin")
        assert server.output.count(token) == 1
