package dev.morsel.samples;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import dev.morsel.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of {@code samples/run}. A real build would delete the classes under test, so a script stands in for Maven. */
@DisabledOnOs(OS.WINDOWS)
final class LauncherTest {
    private static final String MAVEN = """
            #!/bin/sh
            [ -z "${BROKEN-}" ] || exit 1
            mkdir -p samples/java/target/classes
            printf %s "$BUILT_CLASS_PATH" >samples/java/target/launcher.classpath
            """;

    private Path checkout;
    private Path elsewhere;

    @BeforeEach
    void copyLauncher(@TempDir Path root) throws IOException {
        checkout = root.resolve("a checkout");
        elsewhere = Files.createDirectory(root.resolve("elsewhere"));
        Files.createDirectories(checkout.resolve("samples/java"));
        Files.createFile(checkout.resolve("pom.xml"));
        Files.copy(SharedData.checkout().resolve("samples/run"), checkout.resolve("samples/run"), COPY_ATTRIBUTES);
        Files.createSymbolicLink(elsewhere.resolve("morsel"), Path.of("../a checkout/samples/run"));
        Files.setPosixFilePermissions(
                Files.writeString(elsewhere.resolve("mvn"), MAVEN), PosixFilePermissions.fromString("rwx------"));
        Files.writeString(elsewhere.resolve("my data.json"), "[1, 2]");
    }

    @Test
    void runsFromAnotherDirectoryAndBuildsOnlyAfterAChange() throws Exception {
        String expected = Run.of("json", elsewhere.resolve("my data.json")).success();

        Run first = launch(Map.of(), "json", "my data.json");
        assertThat(first.success()).isEqualTo(expected);
        assertThat(first.err()).contains("Building samples/java");
        assertThat(launch(Map.of("BROKEN", "yes"), "json", "my data.json").success())
                .isEqualTo(expected);

        Files.setLastModifiedTime(
                checkout.resolve("pom.xml"), FileTime.from(Instant.now().plusSeconds(60)));
        assertThat(launch(Map.of("BROKEN", "yes"), "json", "my data.json").failure())
                .contains("the build failed");
    }

    @Test
    void givesEveryWordOfJavaOptsToTheJvm() throws Exception {
        Run run =
                launch(Map.of("JAVA_OPTS", " -Dfirst=*  -XshowSettings:properties\n-Dlast=2"), "json", "missing.json");

        assertThat(run.err()).contains("first = *");
        assertThat(run.err()).contains("last = 2");
        assertThat(run.exitCode())
                .isEqualTo(Run.of("json", elsewhere.resolve("missing.json")).exitCode());
    }

    @Test
    void namesAJavaThatIsNotThere() throws Exception {
        assertThat(launch(Map.of("JAVA_HOME", elsewhere.toString()), "--help").failure())
                .contains("cannot find " + elsewhere.resolve("bin/java"));
    }

    private Run launch(Map<String, String> variables, String... arguments) throws IOException, InterruptedException {
        Path out = elsewhere.resolve("out");
        Path err = elsewhere.resolve("err");
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of("./morsel"), Stream.of(arguments))
                        .toList())
                .directory(elsewhere.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        Map<String, String> environment = builder.environment();
        environment.remove("JAVA_OPTS");
        environment.put("PATH", elsewhere + ":" + environment.get("PATH"));
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("BUILT_CLASS_PATH", System.getProperty("java.class.path"));
        environment.putAll(variables);
        Process process = builder.start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
            return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
        }
    }
}
