<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.gsq</groupId>
    <artifactId>gsq-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gsq-junit</artifactId>
  <name>GSQ junit</name>
  <description>Assertions and dynamic tests for JUnit 5.</description>

  <dependencies>
    <dependency>
      <groupId>org.gsq</groupId>
      <artifactId>gsq-light</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
    </dependency>
  </dependencies>
</project>
