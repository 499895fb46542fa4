"""The gateway: keys, quotas, forwarding and composition. It holds no formula."""
