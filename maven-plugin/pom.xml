<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.gsq</groupId>
    <artifactId>gsq-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gsq-maven-plugin</artifactId>
  <packaging>maven-plugin</packaging>
  <name>GSQ Maven plugin</name>
  <description>Runs check, analyze and compat in a build.</description>

  <dependencies>
    <dependency>
      <groupId>org.gsq</groupId>
      <artifactId>gsq-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-plugin-api</artifactId>
      <version>3.8.7</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.plugin-tools</groupId>
      <artifactId>maven-plugin-annotations</artifactId>
      <version>3.15.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-plugin-plugin</artifactId>
        <version>3.15.1</version>
        <configuration>
          <goalPrefix>gsq</goalPrefix>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
