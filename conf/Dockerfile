# An image for Spark on Kubernetes. It has never been built or run; see docs/cluster.md.
# In an unpacked archive: docker build -f conf/Dockerfile -t chela .
# In a clone, add: --build-arg JAR=spark-jobs/target/lib/chela.jar

FROM maven:3.9-eclipse-temurin-17 AS connector
COPY conf/s3a-connector.xml /chela/conf/
# The connector's version must be that of the Hadoop in Spark's image.
RUN mvn --batch-mode -f /chela/conf/s3a-connector.xml -Dhadoop.version=3.4.2

# Spark's image brings the entry point that starts a driver or an executor, and the user spark.
FROM apache/spark:4.1.4-scala2.13-java17-ubuntu
ARG JAR=lib/chela.jar
COPY --from=connector /chela/connectors/ /opt/spark/jars/
COPY --chmod=644 ${JAR} /opt/spark/chela.jar
