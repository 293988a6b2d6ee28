"""Who may sign up, and how people sign in."""

from chalicelib.domain.models import Model


class SignInSettings(Model):
    pass
