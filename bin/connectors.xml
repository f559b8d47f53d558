<?xml version="1.0" encoding="UTF-8"?>
<!--
  The jars that "dwell connector" fetches. Without the launcher:
    mvn -f bin/connectors.xml -Ps3 -Dto=/an/absolute/folder
  org.dwellpoint.io.Connector names the profiles.
-->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.dwellpoint</groupId>
  <artifactId>connectors</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <properties>
    <!-- Hadoop's connectors must be of the very version that the embedded Spark brings. -->
    <hadoop.version>3.5.0</hadoop.version>
    <!-- The version that this Hadoop was built against. -->
    <aws.version>2.35.4</aws.version>
    <!-- The groups of jars to leave out, here those that the embedded Spark has already. -->
    <leave.out>org.slf4j,commons-logging,commons-codec,io.netty</leave.out>
  </properties>

  <build>
    <defaultGoal>dependency:copy-dependencies</defaultGoal>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.9.0</version>
        <configuration>
          <outputDirectory>${to}</outputDirectory>
          <includeScope>runtime</includeScope>
          <excludeGroupIds>${leave.out}</excludeGroupIds>
          <silent>true</silent>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Any one artifact, with what it depends on. -->
    <profile>
      <id>artifact</id>
      <dependencies>
        <dependency>
          <groupId>${connector.group}</groupId>
          <artifactId>${connector.artifact}</artifactId>
          <version>${connector.version}</version>
        </dependency>
      </dependencies>
    </profile>

    <!-- S3A, with the few modules of the AWS SDK that it loads in place of the bundle of them all. -->
    <profile>
      <id>s3</id>
      <dependencies>
        <dependency>
          <groupId>org.apache.hadoop</groupId>
          <artifactId>hadoop-aws</artifactId>
          <version>${hadoop.version}</version>
          <exclusions>
            <exclusion>
              <groupId>software.amazon.awssdk</groupId>
              <artifactId>bundle</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
        <dependency>
          <groupId>software.amazon.awssdk</groupId>
          <artifactId>s3-transfer-manager</artifactId>
          <version>${aws.version}</version>
          <exclusions>
            <exclusion><groupId>io.netty</groupId><artifactId>*</artifactId></exclusion>
          </exclusions>
        </dependency>
        <dependency>
          <groupId>software.amazon.awssdk</groupId>
          <artifactId>sts</artifactId>
          <version>${aws.version}</version>
          <exclusions>
            <exclusion><groupId>io.netty</groupId><artifactId>*</artifactId></exclusion>
          </exclusions>
        </dependency>
        <dependency>
          <groupId>software.amazon.awssdk</groupId>
          <artifactId>apache-client</artifactId>
          <version>${aws.version}</version>
          <exclusions>
            <exclusion><groupId>io.netty</groupId><artifactId>*</artifactId></exclusion>
          </exclusions>
        </dependency>
        <dependency>
          <groupId>software.amazon.awssdk</groupId>
          <artifactId>netty-nio-client</artifactId>
          <version>${aws.version}</version>
          <exclusions>
            <exclusion><groupId>io.netty</groupId><artifactId>*</artifactId></exclusion>
          </exclusions>
        </dependency>
      </dependencies>
    </profile>

    <!--
      Neither Delta Lake nor Iceberg is built for the embedded Spark yet, so they come with the oldest
      supported one, which bin/dwell then runs instead. Hadoop stays as it is, to fit its connectors.
    -->
    <profile>
      <id>lake</id>
      <properties>
        <leave.out>org.rocksdb,org.fusesource.leveldbjni</leave.out>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.apache.hadoop</groupId>
          <artifactId>hadoop-client-api</artifactId>
          <version>${hadoop.version}</version>
        </dependency>
        <dependency>
          <groupId>org.apache.hadoop</groupId>
          <artifactId>hadoop-client-runtime</artifactId>
          <version>${hadoop.version}</version>
        </dependency>
        <dependency>
          <groupId>org.apache.spark</groupId>
          <artifactId>spark-sql_2.13</artifactId>
          <version>4.0.5</version>
        </dependency>
        <dependency>
          <groupId>io.delta</groupId>
          <artifactId>delta-spark_4.0_2.13</artifactId>
          <version>4.4.1</version>
          <exclusions>
            <exclusion><groupId>com.fasterxml.jackson.core</groupId><artifactId>*</artifactId></exclusion>
            <exclusion><groupId>org.apache.hadoop</groupId><artifactId>*</artifactId></exclusion>
            <exclusion><groupId>org.apache.parquet</groupId><artifactId>*</artifactId></exclusion>
            <exclusion><groupId>org.roaringbitmap</groupId><artifactId>*</artifactId></exclusion>
            <exclusion><groupId>org.slf4j</groupId><artifactId>*</artifactId></exclusion>
            <exclusion><groupId>org.apache.logging.log4j</groupId><artifactId>*</artifactId></exclusion>
            <exclusion><groupId>org.scala-lang</groupId><artifactId>*</artifactId></exclusion>
          </exclusions>
        </dependency>
        <dependency>
          <groupId>org.apache.iceberg</groupId>
          <artifactId>iceberg-spark-runtime-4.0_2.13</artifactId>
          <version>1.12.0</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
