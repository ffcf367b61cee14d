<?xml version="1.0" encoding="UTF-8"?>
<!-- An outside project, which shows that an installed artifact works by itself. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>consumer</artifactId>
  <version>1</version>

  <properties>
    <gsq.artifact>gsq-reasoner</gsq.artifact>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.gsq</groupId>
      <artifactId>${gsq.artifact}</artifactId>
      <version>0.1.0</version>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>plugin</id>
      <properties>
        <old>shop-v1</old>
        <query>$.orders[*].id</query>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.gsq</groupId>
            <artifactId>gsq-maven-plugin</artifactId>
            <version>0.1.0</version>
            <executions>
              <execution>
                <phase>validate</phase>
                <goals>
                  <goal>check</goal>
                  <goal>analyze</goal>
                  <goal>compat</goal>
                </goals>
              </execution>
            </executions>
            <configuration>
              <files>
                <file>examples/orders.gsq</file>
              </files>
              <queries>
                <query>${query}</query>
              </queries>
              <schema>examples/shop-v1.schema.json</schema>
              <oldSchema>examples/${old}.schema.json</oldSchema>
              <newSchema>examples/shop-v1.schema.json</newSchema>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
