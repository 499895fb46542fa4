"""Partners and their keys: the files that say who may call, and what each sells."""
