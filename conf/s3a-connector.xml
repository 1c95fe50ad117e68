<?xml version="1.0" encoding="UTF-8"?>
<!-- Downloads Hadoop's S3A connector into connectors/: mvn -f conf/s3a-connector.xml -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.chela</groupId>
  <artifactId>s3a-connector</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.apache.hadoop</groupId>
      <artifactId>hadoop-aws</artifactId>
      <version>${hadoop.version}</version>
    </dependency>
  </dependencies>

  <properties>
    <!-- This must be the version of the hadoop-client-api beside which the connector runs. -->
    <hadoop.version>3.4.3</hadoop.version>
    <outputDirectory>${project.basedir}/../connectors</outputDirectory>
  </properties>

  <build>
    <defaultGoal>org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies</defaultGoal>
  </build>
</project>
