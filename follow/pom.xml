<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.lensq</groupId>
    <artifactId>lensq-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>lensq-follow</artifactId>
  <description>Turns a topic of events or of a table's changes into updates.</description>

  <dependencies>
    <dependency>
      <groupId>io.lensq</groupId>
      <artifactId>lensq-features</artifactId>
    </dependency>
    <dependency>
      <groupId>io.lensq</groupId>
      <artifactId>lensq-connection</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.ben-manes.caffeine</groupId>
      <artifactId>caffeine</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-streams-test-utils</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
