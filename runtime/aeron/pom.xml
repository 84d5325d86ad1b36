<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.morsel</groupId>
    <artifactId>morsel-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>morsel-aeron</artifactId>
  <name>Morsel on Aeron</name>
  <description>Publishers and subscribers on Aeron, with its archive and its cluster.</description>

  <properties>
    <test.jvm.flags>--add-opens java.base/jdk.internal.misc=ALL-UNNAMED -XX:TieredStopAtLevel=1</test.jvm.flags>
  </properties>

  <dependencies>
    <!-- Only so that the reactor builds the processor first; javac takes it from the processor path below. -->
    <dependency>
      <groupId>dev.morsel</groupId>
      <artifactId>morsel-processor</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.morsel</groupId>
      <artifactId>morsel-runtime</artifactId>
    </dependency>
    <!-- Users bring their own Aeron. This one brings the archive, the driver and the client. -->
    <dependency>
      <groupId>io.aeron</groupId>
      <artifactId>aeron-cluster</artifactId>
      <version>${aeron.compile.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>dev.morsel</groupId>
              <artifactId>morsel-processor</artifactId>
              <version>${project.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>dev.morsel.aeron</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <!-- The same classes are tested on the oldest Aeron that we support and on the one that the samples use. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <morsel.aeron.version>${aeron.compile.version}</morsel.aeron.version>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <id>newer-aeron</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <reportNameSuffix>newer-aeron</reportNameSuffix>
              <systemPropertyVariables>
                <morsel.aeron.version>${aeron.version}</morsel.aeron.version>
              </systemPropertyVariables>
              <classpathDependencyExcludes>
                <exclude>io.aeron:*</exclude>
                <exclude>org.agrona:*</exclude>
              </classpathDependencyExcludes>
              <additionalClasspathDependencies>
                <additionalClasspathDependency>
                  <groupId>io.aeron</groupId>
                  <artifactId>aeron-all</artifactId>
                  <version>${aeron.version}</version>
                </additionalClasspathDependency>
              </additionalClasspathDependencies>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Aeron 1.47 calls an internal method that JDK 25 has changed, so only the newer Aeron is tested there. -->
    <profile>
      <id>jdk-25</id>
      <activation>
        <jdk>[25,)</jdk>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>default-test</id>
                <phase>none</phase>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
