FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -q -Dquick -DskipTests -pl cli -am package \
 && mkdir /opt/lensq \
 && tar -xzf cli/target/lensq-*.tar.gz -C /opt/lensq --strip-components=1

# OpenBLAS needs glibc 2.34, which rules out Alpine and anything before Ubuntu 22.04.
FROM eclipse-temurin:17-jre
RUN useradd --uid 10001 --user-group --create-home --home-dir /var/lib/lensq lensq
COPY --from=build /opt/lensq /opt/lensq
# Archives the classes now, so that no container has to when it starts.
ENV XDG_CACHE_HOME=/opt/lensq/cache
RUN /opt/lensq/bin/lensq serve --version && /opt/lensq/bin/lensq models --version
# A number, so that Kubernetes can tell that it is not root.
USER 10001
WORKDIR /var/lib/lensq
VOLUME /var/lib/lensq

# Half of the container's memory for the heap leaves room for RocksDB and OpenBLAS, which allocate outside it.
ENV PATH=/opt/lensq/bin:$PATH \
    LENSQ_DATA_DIR=/var/lib/lensq \
    LENSQ_HTTP_HOST=0.0.0.0 \
    LENSQ_HTTP_PORT=8080 \
    LENSQ_JAVA_OPTS="-XX:MaxRAMPercentage=50 -XX:+ExitOnOutOfMemoryError"
EXPOSE 8080
HEALTHCHECK --interval=10s --start-period=60s CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/$LENSQ_HTTP_PORT && printf 'GET /health/ready HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["lensq"]
CMD ["serve"]
