"""What people do in a chat."""


def composer(page):
    return page.get_by_role("textbox", name="Message General")


def say(page, text):
    composer(page).fill(text)
    composer(page).press("Enter")


def message(page, text):
    return page.get_by_role("article").filter(has_text=text)


def choose(page, text, action):
    message(page, text).hover()
    message(page, text).get_by_label("Message actions").click()
    message(page, text).page.get_by_role("menuitem", name=action).click()


def post(person, team, text):
    return person.post(f"{team.general}/messages", {"text": text}).ok


def texts(team):
    return [one["text"] for one in team.owner.get(f"{team.general}/messages").ok]


def poll_now(page):
    """Returning to a tab polls at once, which spares a test the wait for the timer."""
    page.evaluate("document.dispatchEvent(new Event('visibilitychange', {bubbles: true}))")


def confirmed(page):
    """Waits until the server has all that the page has sent."""
    page.wait_for_function("() => !Object.keys(localStorage).some((key) => key.includes('unsent'))")
