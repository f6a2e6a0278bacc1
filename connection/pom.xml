<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.lensq</groupId>
    <artifactId>lensq-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>lensq-connection</artifactId>
  <description>How the command line, a follower and the service talk to a running lensq.</description>

  <dependencies>
    <dependency>
      <groupId>io.lensq</groupId>
      <artifactId>lensq-processor</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.ben-manes.caffeine</groupId>
      <artifactId>caffeine</artifactId>
    </dependency>
    <dependency>
      <groupId>io.lensq</groupId>
      <artifactId>lensq-broker</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
