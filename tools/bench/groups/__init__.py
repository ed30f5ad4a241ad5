"""The groups of the benchmark, one to a module."""
