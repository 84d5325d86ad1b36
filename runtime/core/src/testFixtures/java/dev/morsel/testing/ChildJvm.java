package dev.morsel.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a main class in another JVM, on the tests' class path. */
public final class ChildJvm {
    /** How a child ended, and what it printed on both streams. */
    public record Result(int exitCode, String output) {}

    private ChildJvm() {}

    /** Returns the command, for a test that drives the child itself. */
    public static ProcessBuilder command(Class<?> main, List<String> flags, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path")));
        command.addAll(flags);
        command.add(main.getName());
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    /** Runs the child to its end, for at most two minutes. */
    public static Result run(Class<?> main, List<String> flags, String... arguments)
            throws IOException, InterruptedException {
        Path output = Files.createTempFile("morsel-child", ".txt");
        Process child = command(main, flags, arguments)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            if (!child.waitFor(2, TimeUnit.MINUTES)) {
                throw new AssertionError(main.getName() + " did not end:\n" + Files.readString(output));
            }
            return new Result(child.exitValue(), Files.readString(output));
        } finally {
            child.destroyForcibly();
            Files.delete(output);
        }
    }
}
