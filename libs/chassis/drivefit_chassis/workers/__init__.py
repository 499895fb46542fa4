"""Heavy work, done in other processes so that the event loop stays free."""
