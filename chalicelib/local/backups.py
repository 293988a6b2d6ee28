"""Take the scheduled backups. It has a process to itself, so that requests do not wait for it."""

import os
import time
from pathlib import Path
from typing import NoReturn

from chalicelib.actions.transfer import backup_series
from chalicelib.domain.core.errors import AppError, SetupError
from chalicelib.observability import logger
from chalicelib.services import Services

_LOOK_EVERY_SECONDS = 60.0
_RETRY_SECONDS = 600.0


def keep_taking(services: Services, folder: Path) -> NoReturn:
    os.nice(10)
    while True:
        time.sleep(take_if_due(services, folder))


def take_if_due(services: Services, folder: Path) -> float:
    """Returns the seconds until it is worth asking again."""
    try:
        if (wait := backup_series.time_to_next(services, folder).total_seconds()) > 0:
            return min(wait, _LOOK_EVERY_SECONDS)
        path, _ = backup_series.add(services, folder, lambda _done, _total: None)
    except (AppError, SetupError, OSError) as error:
        logger.error("The scheduled backup failed", reason=str(error))
        return _RETRY_SECONDS
    except Exception:
        logger.exception("The scheduled backup failed")
        return _RETRY_SECONDS
    logger.info("A backup was written and verified", file=str(path))
    return 1
