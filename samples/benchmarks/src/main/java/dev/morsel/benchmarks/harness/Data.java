package dev.morsel.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** What benchmarks need in their set-up. */
public final class Data {
    private Data() {}

    /** Reads a file of the public test data, which lies in shared/data beside the checkout. */
    public static byte[] read(String name) throws IOException {
        Path checkout = Path.of(System.getProperty("morsel.root", "."));
        Path file = checkout.resolve("../shared/data").resolve(name).normalize();
        if (!Files.exists(file)) {
            throw new NoSuchFileException(file.toString(), null, "this benchmark needs the public test data");
        }
        return Files.readAllBytes(file);
    }

    /** Fails the benchmark unless both sides computed the same result. */
    public static void requireEqual(Object ours, Object peer) {
        if (!ours.equals(peer)) {
            throw new IllegalStateException("Morsel computed " + ours + ", but the peer computed " + peer);
        }
    }
}
