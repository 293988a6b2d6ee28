"""Tells which entity a stored item is."""

import json
from contextlib import suppress
from functools import cache

from pydantic import ValidationError

from chalicelib import discovery
from chalicelib.repos.core import layout


@cache
def entity_types():
    """Each, with the names of its fields."""
    discovery.modules("chalicelib.repos")
    return {entity_type: set(entity_type.model_fields) for entity_type in layout._LAYOUTS}


def entity_in(item):
    """The entity that would be stored under this item's key, with all of its fields."""
    stored = json.loads(item.data)
    for entity_type, fields in entity_types().items():
        if isinstance(stored, dict) and stored.keys() <= fields:
            with suppress(ValidationError):
                entity = entity_type.model_validate_json(item.data)
                if layout._LAYOUTS[entity_type].ref(entity).key == item.key:
                    return entity
    return None
