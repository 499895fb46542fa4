"""The thermal service: fluid couplings."""
