"""Kept until the sheet reads `SelectionRequest.takes_board`."""

from drivefit_schemas.selections import SelectionRequest


def takes_board(request: SelectionRequest) -> bool:
    return request.takes_board
