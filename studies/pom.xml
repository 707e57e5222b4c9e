<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.forerun</groupId>
    <artifactId>forerun</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>forerun-studies</artifactId>
  <description>Each kind of study: its keys, its run, its results and its charts</description>

  <dependencies>
    <dependency>
      <groupId>dev.forerun</groupId>
      <artifactId>forerun-actors</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.forerun</groupId>
      <artifactId>forerun-sbml</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.forerun</groupId>
      <artifactId>forerun-reports</artifactId>
    </dependency>
  </dependencies>
</project>
