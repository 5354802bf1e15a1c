<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.genresub</groupId>
    <artifactId>genresub-parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>genresub-example-tribuo</artifactId>
  <description>Estimates the error of a Tribuo model through a lambda</description>

  <properties>
    <module.name>org.genresub.examples.tribuo</module.name>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-data</artifactId>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-kernels</artifactId>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-estimators-bolstering</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tribuo</groupId>
      <artifactId>tribuo-regression-tree</artifactId>
      <version>4.3.2</version>
    </dependency>
  </dependencies>
</project>
