"""Every type that crosses a wire, and the routes that carry them."""
