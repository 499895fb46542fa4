"""Dimensions of the single-disc clutches, by the letters of the maker's drawings."""

from drivefit_schemas.catalogue.tables import Degrees, Dimension, Label, Size, SizeRow


class EmsDimensions(SizeRow, frozen=True, kw_only=True):
    """Where a cell prints two figures, the second is `_alt`. C is the `bore_mm` option."""

    a_mm: Dimension | None = None
    b_mm: Dimension | None = None
    d_mm: Dimension | None = None
    e_mm: Dimension | None = None
    e_alt_mm: Dimension | None = None
    f_mm: Dimension | None = None
    f_alt_mm: Dimension | None = None
    g_mm: Dimension | None = None
    h_mm: Dimension | None = None
    h_alt_mm: Dimension | None = None
    j_mm: Dimension | None = None
    k_mm: Dimension | None = None
    l_mm: Dimension | None = None
    l_alt_mm: Dimension | None = None
    m_holes: Label | None = None
    o_mm: Dimension | None = None
    p_mm: Dimension | None = None
    q_mm: Dimension | None = None
    r_mm: Dimension | None = None
    s_mm: Dimension | None = None
    t_mm: Dimension | None = None
    u_mm: Dimension | None = None
    v_mm: Dimension | None = None
    w_mm: Dimension | None = None
    y_mm: Dimension | None = None
    z_mm: Dimension | None = None


class ToothedHubDimensions(SizeRow, frozen=True, kw_only=True):
    """The toothed armature hub, which the buyer makes. H is measured over `h_teeth` teeth."""

    a_mm: Dimension | None = None
    b_mm: Dimension | None = None
    c_mm: Dimension | None = None
    module: Label | None = None
    teeth: Size | None = None
    h_max_mm: Dimension | None = None
    h_min_mm: Dimension | None = None
    h_teeth: Size | None = None
    alpha_deg: Degrees | None = None


class EsalDimensions(SizeRow, frozen=True, kw_only=True):
    """For both versions. The bore is not marked among these."""

    a_mm: Dimension | None = None
    b_mm: Dimension | None = None
    c_mm: Dimension | None = None
    c1_mm: Dimension | None = None
    d_mm: Dimension | None = None
    e_mm: Dimension | None = None
    e1_mm: Dimension | None = None
    f_mm: Dimension | None = None
    g_mm: Dimension | None = None
    h_mm: Dimension | None = None
    j_mm: Dimension | None = None
    k_holes: Label | None = None
    l_mm: Dimension | None = None
    m_holes: Label | None = None
    n_mm: Dimension | None = None
    p_mm: Dimension | None = None
    q_mm: Dimension | None = None
    r_mm: Dimension | None = None
    r1_mm: Dimension | None = None
    s_mm: Dimension | None = None
    t_mm: Dimension | None = None
    u_mm: Dimension | None = None
    v_mm: Dimension | None = None
    w_mm: Dimension | None = None
    w1_mm: Dimension | None = None
    x_mm: Dimension | None = None
    y_mm: Dimension | None = None
    z_holes: Label | None = None
    z1_mm: Dimension | None = None


class EmslDimensions(SizeRow, frozen=True, kw_only=True):
    """For both versions. C is the `bore_mm` option."""

    a_mm: Dimension | None = None
    b_mm: Dimension | None = None
    d_mm: Dimension | None = None
    e_mm: Dimension | None = None
    f_mm: Dimension | None = None
    g_mm: Dimension | None = None
    h_holes: Label | None = None
    j_mm: Dimension | None = None
    k_mm: Dimension | None = None
    l_mm: Dimension | None = None
    m_mm: Dimension | None = None
    n_mm: Dimension | None = None
    p_mm: Dimension | None = None
    q_mm: Dimension | None = None
    r_mm: Dimension | None = None
    s_mm: Dimension | None = None
    t_mm: Dimension | None = None
    u_mm: Dimension | None = None
    v_mm: Dimension | None = None
    w_mm: Dimension | None = None
    x_mm: Dimension | None = None
    y_mm: Dimension | None = None
    z_holes: Label | None = None
    z1_mm: Dimension | None = None


class EmsgDimensions(SizeRow, frozen=True, kw_only=True):
    """C is the `bore_mm` option and F the `coupling_bore_mm` option."""

    a_mm: Dimension | None = None
    b_mm: Dimension | None = None
    d_mm: Dimension | None = None
    e_mm: Dimension | None = None
    h_mm: Dimension | None = None
    j_mm: Dimension | None = None
    l_mm: Dimension | None = None
    m_mm: Dimension | None = None
    p_mm: Dimension | None = None
    q_mm: Dimension | None = None
    r_mm: Dimension | None = None
    s_mm: Dimension | None = None
    t_mm: Dimension | None = None
    x_mm: Dimension | None = None
    y_mm: Dimension | None = None
    alpha_deg: Degrees | None = None
    gamma_deg: Degrees | None = None


class EmsrDimensions(SizeRow, frozen=True, kw_only=True):
    """C is the `bore_mm` option."""

    a_mm: Dimension | None = None
    b_mm: Dimension | None = None
    d_mm: Dimension | None = None
    e_mm: Dimension | None = None
    f_mm: Dimension | None = None
    h_mm: Dimension | None = None
    j_mm: Dimension | None = None
    l_mm: Dimension | None = None
    m_mm: Dimension | None = None
    p_mm: Dimension | None = None
    q_mm: Dimension | None = None
    r_mm: Dimension | None = None
    s_mm: Dimension | None = None
    t_mm: Dimension | None = None
    u_holes: Label | None = None
