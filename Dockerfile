FROM python:3.11-slim AS build
WORKDIR /source
COPY pyproject.toml constraints.txt README.md ./
COPY bot bot
COPY cogs cogs
RUN python -m venv /opt/tablehand \
    && /opt/tablehand/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.11-slim
RUN useradd --uid 10001 --user-group --no-create-home --home-dir /data tablehand \
    && install --directory --owner tablehand --group tablehand --mode 700 /data
COPY --from=build /opt/tablehand /opt/tablehand
ENV PATH=/opt/tablehand/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    MPLCONFIGDIR=/tmp/matplotlib \
    TABLEHAND_DATA_DIR=/data \
    TABLEHAND_HEALTH_PORT=8080
USER 10001:10001
WORKDIR /data
VOLUME /data
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s CMD ["tablehand", "health"]
ENTRYPOINT ["tablehand"]
CMD ["run"]
