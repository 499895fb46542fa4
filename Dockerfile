# Both stages start from one base, since the environment links to that base's interpreter.
FROM python:3.11-slim AS build
RUN python -m pip install --no-cache-dir uv==0.13.15
# Bytecode is compiled now, because a read-only root cannot keep it later.
ENV UV_PROJECT_ENVIRONMENT=/opt/drivefit \
    UV_COMPILE_BYTECODE=1 \
    UV_LINK_MODE=copy \
    UV_PYTHON=/usr/local/bin/python
WORKDIR /src
# The dependencies alone first, so that a change of code keeps this layer.
COPY pyproject.toml uv.lock ./
RUN uv sync --frozen --no-default-groups --no-install-project
COPY README.md ./
COPY libs libs
COPY services services
RUN uv sync --frozen --no-default-groups --no-editable

FROM python:3.11-slim
RUN python -m pip uninstall --yes pip setuptools wheel
COPY --from=build /opt/drivefit /opt/drivefit
ENV PATH=/opt/drivefit/bin:$PATH
# A number, so that Kubernetes can tell that it is not root.
USER 10001:10001
EXPOSE 8000
ENTRYPOINT ["drivefit"]
CMD ["serve", "--host", "0.0.0.0"]
