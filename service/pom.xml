<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.lensq</groupId>
    <artifactId>lensq-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>lensq-service</artifactId>
  <description>The topology as a service: settings, status page, metrics and health.</description>

  <dependencies>
    <dependency>
      <groupId>io.lensq</groupId>
      <artifactId>lensq-follow</artifactId>
    </dependency>
    <dependency>
      <groupId>io.lensq</groupId>
      <artifactId>lensq-broker</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-registry-prometheus</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-registry-jmx</artifactId>
    </dependency>
    <dependency>
      <groupId>com.j2html</groupId>
      <artifactId>j2html</artifactId>
      <version>1.6.0</version>
    </dependency>
  </dependencies>
</project>
