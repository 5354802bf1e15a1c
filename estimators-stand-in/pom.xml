<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.genresub</groupId>
    <artifactId>genresub-parent</artifactId>
    <version>1.3.0</version>
  </parent>

  <artifactId>genresub-estimators-stand-in</artifactId>
  <description>Cross-validation with no refit, through cheap learners that stand in for the model</description>

  <properties>
    <module.name>org.genresub.standin</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-core</artifactId>
    </dependency>
    <!-- The default learners and splitter, which it finds by name. -->
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-predictors</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-estimators-resampling</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
