# The runtime image needs a C library at least as new as the build image's.
ARG BUILD_IMAGE=rust:1.95-slim-bookworm
ARG RUNTIME_IMAGE=debian:bookworm-slim

FROM ${BUILD_IMAGE} AS build
WORKDIR /source
COPY . .
# The caches keep the compiled dependencies from one build to the next. Cargo goes by dates, so
# without `touch` it could keep the crate too, when built from an older checkout.
RUN --mount=type=cache,target=/usr/local/cargo/registry \
    --mount=type=cache,target=/source/target \
    touch src/lib.rs && cargo install --locked --path . --root /usr/local

FROM ${RUNTIME_IMAGE}
LABEL org.opencontainers.image.title="psl2z" \
      org.opencontainers.image.description="Count, sample and analyse the subgroups of PSL2(Z)" \
      org.opencontainers.image.licenses="MIT OR Apache-2.0"
COPY LICENSE-APACHE LICENSE-MIT /usr/share/doc/psl2z/
COPY --from=build /usr/local/bin/psl2z /usr/local/bin/
# A number, so that Kubernetes can tell that it is not root.
USER 65532:65532
# A variable and not a flag, so that the health check reads it too.
ENV PSL2Z_BIND=0.0.0.0:8080
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=5s CMD ["psl2z", "health"]
ENTRYPOINT ["psl2z"]
