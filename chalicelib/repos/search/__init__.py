"""Finding things, across the areas."""
