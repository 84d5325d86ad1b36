package dev.morsel.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the public test data, which lies beside the checkout. */
public final class SharedData {
    private SharedData() {}

    /** Returns the root of the checkout. */
    public static Path checkout() {
        return Path.of(System.getProperty("morsel.root", ".")).toAbsolutePath().normalize();
    }

    /** Returns a file or folder of the data. Where it is missing the test is skipped, or fails when CI is true. */
    public static Path path(String name) {
        Path path = checkout().resolveSibling("shared").resolve("data").resolve(name);
        String missing = "the public test data is missing: " + path;
        if (!Files.exists(path) && Boolean.parseBoolean(System.getenv("CI"))) {
            throw new AssertionError(missing);
        }
        assumeTrue(Files.exists(path), missing);
        return path;
    }
}
