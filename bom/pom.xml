<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: importing this file must pin genresub's own artifacts and nothing else. -->
  <groupId>org.genresub</groupId>
  <artifactId>genresub-bom</artifactId>
  <version>1.3.0</version>
  <packaging>pom</packaging>
  <description>Matching versions of the genresub libraries</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.genresub</groupId>
        <artifactId>genresub-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.genresub</groupId>
        <artifactId>genresub-kernels</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.genresub</groupId>
        <artifactId>genresub-predictors</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.genresub</groupId>
        <artifactId>genresub-estimators-bolstering</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.genresub</groupId>
        <artifactId>genresub-estimators-posterior</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.genresub</groupId>
        <artifactId>genresub-estimators-resampling</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.genresub</groupId>
        <artifactId>genresub-estimators-stand-in</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.genresub</groupId>
        <artifactId>genresub-data</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.genresub</groupId>
        <artifactId>genresub-assessment</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.genresub</groupId>
        <artifactId>genresub-simulation</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.genresub</groupId>
        <artifactId>genresub-report</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.genresub</groupId>
        <artifactId>genresub-standard</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.genresub</groupId>
        <artifactId>genresub-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <!-- Lets "mvn spotless:apply" run over the whole reactor, this module included. -->
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
