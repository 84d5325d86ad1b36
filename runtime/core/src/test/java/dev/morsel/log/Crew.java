package dev.morsel.log;

import static com.google.common.truth.Truth.assertThat;
import static dev.morsel.log.Ledger.Column.GO;
import static dev.morsel.log.Ledger.Column.STAGE;

import dev.morsel.log.Worker.Role;
import dev.morsel.testing.ChildJvm;
import dev.morsel.testing.Inbox;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** The workers of one test, known by their ids. */
final class Crew implements AutoCloseable {
    final Ledger ledger;

    private final Path log;
    private final Path errors;
    private final Map<Integer, Process> running = new HashMap<>();
    private int started;

    Crew(Path log) throws IOException {
        this.log = log;
        ledger = new Ledger(log);
        errors = Files.createFile(log.resolveSibling("errors"));
    }

    /** Starts a worker, which waits to be told to go. */
    int launch(Role role, boolean exclusive) throws IOException {
        int id = started++;
        List<String> flags = List.of("-XX:TieredStopAtLevel=1", "-Xmx32m", "-XX:-UsePerfData");
        running.put(
                id,
                ChildJvm.command(Worker.class, flags, log.toString(), role.name(), "" + id, "" + exclusive)
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.appendTo(errors.toFile()))
                        .start());
        return id;
    }

    /** Starts a worker, and waits until it has joined the log. */
    int start(Role role, boolean exclusive) throws IOException {
        int id = launch(role, exclusive);
        awaitStage(id, Worker.JOINED);
        return id;
    }

    int started() {
        return started;
    }

    void go(int id, boolean go) {
        ledger.set(GO, id, go ? 1 : 0);
    }

    void awaitStage(int id, int stage) {
        await(() -> ledger.get(STAGE, id) >= stage);
    }

    /** Waits, and fails as soon as a worker does. */
    void await(BooleanSupplier condition) {
        Inbox.await(() -> {
            requireNoErrors();
            return condition.getAsBoolean();
        });
    }

    void kill(int id) throws InterruptedException {
        Process process = running.remove(id);
        // Through the handle, which leaves the worker's input open: only the signal ends it.
        process.toHandle().destroyForcibly();
        int exitCode = process.waitFor();
        process.destroy();
        requireNoErrors();
        assertThat(exitCode).isEqualTo(128 + 9);
    }

    void signal(int id, String signal) throws IOException, InterruptedException {
        String command = "kill -" + signal + " " + running.get(id).pid();
        assertThat(new ProcessBuilder("sh", "-c", command).start().waitFor()).isEqualTo(0);
    }

    @Override
    public void close() {
        running.values().forEach(process -> process.destroyForcibly().onExit().join());
    }

    private void requireNoErrors() {
        try {
            if (Files.size(errors) > 0) {
                // Give it time to finish its stack trace.
                LockSupport.parkNanos(500_000_000);
                throw new AssertionError("a worker failed:\n" + Files.readString(errors));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
