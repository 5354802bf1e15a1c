<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.genresub</groupId>
    <artifactId>genresub-parent</artifactId>
    <version>1.3.0</version>
  </parent>

  <artifactId>genresub-standard</artifactId>
  <description>All the standard parts, the reader, assessments and studies, as one dependency</description>

  <properties>
    <module.name>org.genresub.standard</module.name>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-kernels</artifactId>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-predictors</artifactId>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-estimators-bolstering</artifactId>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-estimators-posterior</artifactId>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-estimators-resampling</artifactId>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-estimators-stand-in</artifactId>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-data</artifactId>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-assessment</artifactId>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-simulation</artifactId>
    </dependency>
  </dependencies>
</project>
