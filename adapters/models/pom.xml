<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.forerun</groupId>
    <artifactId>forerun</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>forerun-models</artifactId>
  <description>Every way to bring a model, behind one registry</description>

  <dependencies>
    <dependency>
      <groupId>dev.forerun</groupId>
      <artifactId>forerun-files</artifactId>
    </dependency>
  </dependencies>
</project>
