<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.kingpost</groupId>
    <artifactId>kingpost-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>kingpost-jobs</artifactId>
  <name>Kingpost jobs</name>
  <description>The stages that build an index, and the engines that run them.</description>

  <dependencies>
    <dependency>
      <groupId>io.kingpost</groupId>
      <artifactId>kingpost-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
    </dependency>
    <dependency>
      <groupId>io.graphframes</groupId>
      <artifactId>graphframes-spark4_2.13</artifactId>
    </dependency>
    <dependency>
      <groupId>io.kingpost</groupId>
      <artifactId>kingpost-core</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>org.duckdb</groupId>
      <artifactId>duckdb_jdbc</artifactId>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <configuration>
            <!-- The public API alone. -->
            <sourceFileIncludes>io/kingpost/frames/*.java</sourceFileIncludes>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <!-- The tests of the command read tables as these do. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <!-- The launcher's build compiles no tests, and the others must still resolve it. -->
              <skip>false</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
