"""Answers kept in memory and in Redis."""
