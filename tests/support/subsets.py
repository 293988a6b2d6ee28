"""Comparing JSON that is allowed to have gained fields."""


def part_like(actual, model):
    """`actual`, cut down at every depth to the fields that `model` has."""
    if isinstance(model, dict) and isinstance(actual, dict):
        return {name: part_like(actual[name], model[name]) for name in model if name in actual}
    if isinstance(model, list) and isinstance(actual, list) and len(model) == len(actual):
        return list(map(part_like, actual, model))
    return actual
