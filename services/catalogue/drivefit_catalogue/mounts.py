"""The flanges and hollow shafts by which an NFF or a GFF takes a motor, from their dimensions."""

from drivefit_catalogue.store import Store
from drivefit_schemas.ratings import MotorMount

# The version whose table is whole. The others print the same flanges, with gaps.
_GFF_FLANGED = "FC-FA"


def nff_mounts(store: Store, size: int) -> dict[tuple[int, str], MotorMount]:
    """By frame and flange."""
    printed = {
        (row.motor_frame, "B5"): (row.q_mm, row.r_mm)
        for row in store.rows("NFF", "b5_dimensions", size)
    } | {
        (row.motor_frame, "B14"): (row.q2_mm, row.r2_mm)
        for row in store.rows("NFF", "b14_dimensions", size)
    }
    mounts = {}
    for frame in store.rows("NFF", "frames", size):
        for flange in frame.flanges:
            outer_mm, bolts_mm = printed.get((frame.motor_frame, flange), (None, None))
            if outer_mm:
                mounts[frame.motor_frame, flange] = MotorMount(
                    flange=flange,
                    flange_outer_mm=outer_mm,
                    bolt_circle_mm=bolts_mm,
                    shaft_mm=frame.bore_mm,
                )
    return mounts


def gff_mounts(store: Store, size: int) -> dict[float, MotorMount]:
    """By shaft. K and M are the rim and the bolt circle of the IEC B5 flange for that shaft."""
    shafts_mm = {row.shaft: row.bore_mm for row in store.rows("GFF", "shafts", size)}
    return {
        shafts_mm[row.shaft]: MotorMount(
            flange="B5",
            flange_outer_mm=row.k_mm,
            bolt_circle_mm=row.m_mm,
            shaft_mm=shafts_mm[row.shaft],
        )
        for row in store.rows("GFF", "dimensions", size)
        if row.version == _GFF_FLANGED and row.k_mm and row.shaft in shafts_mm
    }


def motor_mounts(store: Store, series: str, size: int) -> tuple[MotorMount, ...]:
    if series == "NFF":
        return tuple(nff_mounts(store, size).values())
    return tuple(gff_mounts(store, size).values()) if series == "GFF" else ()
