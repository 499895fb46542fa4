"""What the product is measured against: `python -m tests.load.floors litestar|fastapi PORT`."""

import sys

import uvicorn

from drivefit_schemas.sizing import SizingDuty


def litestar_echo():
    """The floor: a stock Litestar app that only decodes a duty and sends it back."""
    from litestar import Litestar, get, post

    @post("/v1/sizing", status_code=200)
    async def echo(data: SizingDuty) -> SizingDuty:
        return data

    @get("/readyz")
    async def ready() -> str:
        return "ok"

    return Litestar([echo, ready])


def fastapi_empty():
    from fastapi import FastAPI

    app = FastAPI()

    @app.post("/v1/sizing")
    @app.get("/readyz")
    async def empty() -> dict:
        return {}

    return app


if __name__ == "__main__":
    app = {"litestar": litestar_echo, "fastapi": fastapi_empty}[sys.argv[1]]()
    # The server and the options that the product runs on.
    uvicorn.run(
        app,
        port=int(sys.argv[2]),
        http="httptools",
        ws="none",
        log_level="warning",
        access_log=False,
        proxy_headers=False,
        server_header=False,
    )
