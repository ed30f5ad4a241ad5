"""The parts of regress/run."""
