package dev.morsel.samples.docs;

import static com.google.common.truth.Truth.assertThat;

import dev.morsel.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class DocsTest {
    @Test
    void everyExampleInThePagesIsCodeThatTheBuildCompiles() throws IOException {
        assertThat(Pages.problems(SharedData.checkout())).isEmpty();
    }

    @Test
    void staleAndUncheckedBlocksAreFound(@TempDir Path project) throws IOException {
        Files.writeString(
                project.resolve("SumTest.kt"), "@Test\n  // docs:start sum\n  1 +\n   2\n  // docs:end sum\n");
        Files.writeString(project.resolve("README.md"), """
                <!-- example: sum -->
                ```kotlin
                1 +
                 2
                ```
                <!-- example: sum -->
                ```kotlin
                1 + 3
                ```
                <!-- example: product -->
                ```java
                ```
                <!-- checked by: SumTest -->
                ```java
                ```
                <!-- checked by: ProductTest -->
                ```java
                ```
                ```java
                ```
                ```sh
                ```
                """);

        assertThat(Pages.problems(project))
                .containsExactly(
                        "README.md:7: the block differs from the region sum, which is:\n1 +\n 2",
                        "README.md:11: no source has a region named product",
                        "README.md:17: no test is named ProductTest",
                        "README.md:19: the block needs <!-- example: NAME --> or <!-- checked by: TestName --> above it");
    }
}
