"""Which notes a reader must see, by their codes, on the page and on the sheet alike."""

# Of a calculator's notes, these tell of a risk in this very duty. The others stand for every such
# unit, or repeat what is to be confirmed, and are folded away.
RISKS = frozenset(
    {"changeover_short", "hot_running", "long_start", "motor_dragged_down", "none_fits"}
    | {"motor_margin", "short_jam_time"}
)
