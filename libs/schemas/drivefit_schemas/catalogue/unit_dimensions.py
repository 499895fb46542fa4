"""Dimensions of the enclosed clutch-brake units, by the letters of the maker's drawings."""

from drivefit_schemas.catalogue.options import GffVersion
from drivefit_schemas.catalogue.tables import Dimension, Label, Shaft, Size, SizeRow


class NffFootDimensions(SizeRow, frozen=True, kw_only=True):
    """With B3 feet. Shaft D is h6 and bore D1 is G7."""

    motor_frame: Size
    a_mm: Dimension | None = None
    b_mm: Dimension | None = None
    c_mm: Dimension | None = None
    d_mm: Dimension | None = None
    d1_mm: Dimension | None = None
    e_mm: Dimension | None = None
    f_mm: Dimension | None = None
    g_mm: Dimension | None = None
    h_mm: Dimension | None = None
    h1_mm: Dimension | None = None
    i_thread: Label | None = None
    j_mm: Dimension | None = None
    k_mm: Dimension | None = None
    l_mm: Dimension | None = None
    m_mm: Dimension | None = None
    m1_mm: Dimension | None = None
    n_mm: Dimension | None = None
    o_mm: Dimension | None = None
    p_mm: Dimension | None = None
    w_mm: Dimension | None = None
    w1_mm: Dimension | None = None
    z_mm: Dimension | None = None


class NffB5Dimensions(SizeRow, frozen=True, kw_only=True):
    """With a B5 flange. S is h8 and S1 is H8."""

    motor_frame: Size
    d_mm: Dimension | None = None
    d1_mm: Dimension | None = None
    q_mm: Dimension | None = None
    r_mm: Dimension | None = None
    s_mm: Dimension | None = None
    s1_mm: Dimension | None = None
    t_mm: Dimension | None = None
    t1_thread: Label | None = None
    u_mm: Dimension | None = None
    u1_mm: Dimension | None = None
    v_mm: Dimension | None = None
    w_mm: Dimension | None = None
    w1_mm: Dimension | None = None
    z_mm: Dimension | None = None


class NffB14Dimensions(SizeRow, frozen=True, kw_only=True):
    """With a B14 flange. S2 is h8 and S3 is H8."""

    motor_frame: Size
    d_mm: Dimension | None = None
    d1_mm: Dimension | None = None
    q2_mm: Dimension | None = None
    r2_mm: Dimension | None = None
    s2_mm: Dimension | None = None
    s3_mm: Dimension | None = None
    t2_thread: Label | None = None
    t3_mm: Dimension | None = None
    u2_mm: Dimension | None = None
    u3_mm: Dimension | None = None
    v2_mm: Dimension | None = None
    w_mm: Dimension | None = None
    w1_mm: Dimension | None = None
    z_mm: Dimension | None = None


class GffDimensions(SizeRow, frozen=True, kw_only=True):
    """One version with one shaft. A letter that the version lacks is null."""

    version: GffVersion
    shaft: Shaft
    a_mm: Dimension | None = None
    b_mm: Dimension | None = None
    c_mm: Dimension | None = None
    c1_mm: Dimension | None = None
    d_mm: Dimension | None = None
    e_mm: Dimension | None = None
    f_mm: Dimension | None = None
    g_mm: Dimension | None = None
    h_mm: Dimension | None = None
    j_mm: Dimension | None = None
    k_mm: Dimension | None = None
    l_mm: Dimension | None = None
    m_mm: Dimension | None = None
    n_mm: Dimension | None = None
    p_x_q_thread: Label | None = None
    r_mm: Dimension | None = None
    s_mm: Dimension | None = None
