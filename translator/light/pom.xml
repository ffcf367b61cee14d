<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.gsq</groupId>
    <artifactId>gsq-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>gsq-light</artifactId>
  <name>GSQ light</name>
  <description>JSON Schema checks, data readers and the index, without OWL, RDF or layout libraries.</description>

  <dependencies>
    <dependency>
      <groupId>org.gsq</groupId>
      <artifactId>gsq-reasoner</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gsq</groupId>
      <artifactId>gsq-xml</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gsq</groupId>
      <artifactId>gsq-json</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>
</project>
