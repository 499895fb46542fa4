"""What every service stands on: HTTP, settings, cache, telemetry and upstreams."""
