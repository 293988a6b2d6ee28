"""The checks behind `weschedule doctor`."""
