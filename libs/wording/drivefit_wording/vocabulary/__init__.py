"""The words for the API's names, as tables. `labels` looks them up.

A key is a name, or `scope.name` where the words differ within that scope.
"""
