<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.genresub</groupId>
    <artifactId>genresub-parent</artifactId>
    <version>1.3.0</version>
  </parent>

  <artifactId>genresub-estimators-posterior</artifactId>
  <description>Predictive laws and the estimators that draw from them</description>

  <properties>
    <module.name>org.genresub.posterior</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-core</artifactId>
    </dependency>
    <!-- The default parts of recommended, which it finds by name. -->
    <dependency>
      <groupId>org.genresub</groupId>
      <artifactId>genresub-estimators-stand-in</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
