<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.genresub</groupId>
    <artifactId>genresub-parent</artifactId>
    <version>1.3.0</version>
  </parent>

  <artifactId>genresub-testkit</artifactId>
  <description>Contract tests for plugin authors</description>

  <properties>
    <module.name>org.genresub.testkit</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
    </dependency>
    <!-- A spec under test may name standard parts, in its text or in its defaults. -->
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-standard</artifactId>
    </dependency>
  </dependencies>
</project>
