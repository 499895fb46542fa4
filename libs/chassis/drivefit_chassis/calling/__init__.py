"""Calls to another service, in this process or over HTTP."""
