% A bare list of patterns.
i1m
