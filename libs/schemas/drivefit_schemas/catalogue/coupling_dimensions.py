"""Dimensions of the fluid couplings, by the letters of the maker's drawings."""

from drivefit_schemas.catalogue.tables import Dimension, Label, SizeRow


class KrgDimensions(SizeRow, frozen=True, kw_only=True):
    """`_c` and `_cc` are with a delay chamber. A is `outer_diameter_mm`."""

    j_mm: Dimension | None = None
    b_mm: Dimension | None = None
    b_c_mm: Dimension | None = None
    b_cc_mm: Dimension | None = None
    g_mm: Dimension | None = None
    h_mm: Dimension | None = None
    k_mm: Dimension | None = None
    q_thread: Label | None = None


class KcgDimensions(SizeRow, frozen=True, kw_only=True):
    """`_c` and `_cc` are with a delay chamber. A is `outer_diameter_mm`."""

    b_mm: Dimension | None = None
    b_c_mm: Dimension | None = None
    b_cc_mm: Dimension | None = None
    g_mm: Dimension | None = None
    h_mm: Dimension | None = None
    m_mm: Dimension | None = None
    m_c_mm: Dimension | None = None
    m_cc_mm: Dimension | None = None
    n_mm: Dimension | None = None
    z_mm: Dimension | None = None
    z1_mm: Dimension | None = None


class KsdDimensions(SizeRow, frozen=True, kw_only=True):
    """`_c` and `_cc` are with a delay chamber. B and T are greatest values."""

    j_mm: Dimension | None = None
    b_mm: Dimension | None = None
    b_c_mm: Dimension | None = None
    b_cc_mm: Dimension | None = None
    e_mm: Dimension | None = None
    f_mm: Dimension | None = None
    g_mm: Dimension | None = None
    h_holes: Label | None = None
    k_mm: Dimension | None = None
    l_mm: Dimension | None = None
    m_mm: Dimension | None = None
    n_mm: Dimension | None = None
    o_mm: Dimension | None = None
    p_mm: Dimension | None = None
    q_thread: Label | None = None
    t_mm: Dimension | None = None


class PinDimensions(SizeRow, frozen=True, kw_only=True):
    """Where the switching pin sits. X grows by the extra on a coupling with the 100 mm bore."""

    x_mm: Dimension | None = None
    y_mm: Dimension | None = None
    z_mm: Dimension | None = None
    x_extra_for_bore_100_mm: Dimension | None = None
