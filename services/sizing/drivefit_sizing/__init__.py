"""The sizing service: electromagnetic clutches, clutch-brakes and brakes."""
