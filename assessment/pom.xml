<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.genresub</groupId>
    <artifactId>genresub-parent</artifactId>
    <version>1.3.0</version>
  </parent>

  <artifactId>genresub-assessment</artifactId>
  <description>One table and some models in, the recommended figure and its advice out</description>

  <properties>
    <module.name>org.genresub.assessment</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-data</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-kernels</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-predictors</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-estimators-bolstering</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-estimators-posterior</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-estimators-resampling</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-estimators-stand-in</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
