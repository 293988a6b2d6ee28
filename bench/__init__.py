"""Measures speed, memory and cost. `python -m bench --help` lists the parts."""
