"""A person's working hours, beside their account."""

from chalicelib.domain.planning.free_times import WorkingHours
from chalicelib.repos.accounts.accounts import partition
from chalicelib.repos.core.layout import Ref, stored


def hours(oid: str) -> Ref[WorkingHours]:
    return Ref(WorkingHours, partition(oid), "WORKING_HOURS")


stored(WorkingHours, lambda it: hours(it.oid))
