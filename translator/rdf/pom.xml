<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.gsq</groupId>
    <artifactId>gsq-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>gsq-rdf</artifactId>
  <name>GSQ rdf</name>
  <description>RDF as data, SHACL as schemas, and SPARQL as queries.</description>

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
      <groupId>org.eclipse.rdf4j</groupId>
      <artifactId>rdf4j-rio-rdfxml</artifactId>
      <version>5.0.2</version>
    </dependency>
  </dependencies>
</project>
