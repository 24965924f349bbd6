<?xml version="1.0" encoding="UTF-8"?>
<!-- A user's project: it shares no parent with csfsim, and sees only the installed artifacts. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>study</groupId>
  <artifactId>study</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <csfsim.version>0.1.0</csfsim.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.csfsim</groupId>
      <artifactId>bench</artifactId>
      <version>${csfsim.version}</version>
    </dependency>
    <!-- These two are here so that the build fails if they were not installed. -->
    <dependency>
      <groupId>dev.csfsim</groupId>
      <artifactId>bench</artifactId>
      <version>${csfsim.version}</version>
      <classifier>sources</classifier>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.csfsim</groupId>
      <artifactId>bench</artifactId>
      <version>${csfsim.version}</version>
      <classifier>javadoc</classifier>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
      </plugin>
    </plugins>
  </build>
</project>
