package dev.morsel.samples.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A running {@link NodeMain}, as its parent sees it. */
final class NodeProcess {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(90);

    private final int id;
    private final Path errors;
    private final Process process;
    private final BufferedReader output;

    NodeProcess(int id, Path directory, List<String> members, String secret) throws IOException {
        this.id = id;
        errors = Files.createDirectories(directory).resolve("errors.txt");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                NodeMain.class.getName(),
                Integer.toString(id),
                directory.toString()));
        command.addAll(members);
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(errors.toFile());
        builder.environment().put(NodeMain.TOKEN_VARIABLE, secret);
        process = builder.start();
        output = process.inputReader(UTF_8);
    }

    long pid() {
        return process.pid();
    }

    /** Waits until the node runs, and returns how many orders it took from a snapshot. */
    long awaitStart() throws IOException {
        return Long.parseLong(answer());
    }

    /** Returns the node's role, a blank, and the summary of its book. */
    String state() throws IOException {
        if (process.isAlive()) {
            process.getOutputStream().write('\n');
            process.getOutputStream().flush();
        }
        return answer();
    }

    /** Ends it with SIGKILL, so it has no chance to tidy up. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    private String answer() throws IOException {
        long start = System.nanoTime();
        while (System.nanoTime() - start < PATIENCE_NANOS) {
            if (output.ready()) {
                String line = output.readLine();
                if (line != null && line.startsWith(NodeMain.ANSWER)) {
                    return line.substring(NodeMain.ANSWER.length());
                }
            } else if (process.isAlive()) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
            } else {
                throw new IOException("node " + id + " ended with exit code " + process.exitValue() + ":\n"
                        + new String(Files.readAllBytes(errors), UTF_8));
            }
        }
        throw new IOException("node " + id + " did not answer within 90 seconds");
    }
}
