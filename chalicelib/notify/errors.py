"""How a send can fail. People read these sentences, so none holds an address or a message."""


class SendError(Exception):
    """It may work later."""


class TimedOut(SendError):
    """The destination kept a worker waiting."""


class Throttled(SendError):
    def __init__(self, reason: str, seconds: float) -> None:
        super().__init__(reason)
        self.seconds = seconds


class Rejected(SendError):
    """This message will not go through as things are."""


class Dead(Rejected):
    """No message will go through to this webhook or device."""


class Bounced(Rejected):
    """Mail to this address has stopped. Those whom it concerns were told then."""
