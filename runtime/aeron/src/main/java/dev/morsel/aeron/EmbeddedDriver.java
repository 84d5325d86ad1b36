package dev.morsel.aeron;

import io.aeron.AeronCounters;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.agrona.IoUtil;
import org.agrona.concurrent.status.CountersReader;

/** A media driver in this JVM, in a private directory that goes when the driver or the JVM ends. */
final class EmbeddedDriver implements AutoCloseable {
    private static final File SHARED_MEMORY = new File("/dev/shm");
    /** Containers often have 64 MiB of shared memory, which is less than one IPC publication needs. */
    private static final long ROOM_NEEDED = 1L << 30;

    private final MediaDriver driver;
    private final Path home;
    private final Thread cleanup;

    private EmbeddedDriver(MediaDriver driver, Path home) {
        this.driver = driver;
        this.home = home;
        cleanup = new Thread(() -> IoUtil.delete(home.toFile(), true), "morsel-driver-cleanup");
        Runtime.getRuntime().addShutdownHook(cleanup);
    }

    static EmbeddedDriver launch(Consumer<MediaDriver.Context> settings) {
        Path home;
        try {
            home = Files.createTempDirectory(parentDirectory(), "morsel-aeron-");
        } catch (IOException e) {
            throw new UncheckedIOException("cannot make a directory for the media driver: " + e, e);
        }
        try {
            MediaDriver.Context context = new MediaDriver.Context()
                    .aeronDirectoryName(home.resolve("driver").toString())
                    .threadingMode(ThreadingMode.SHARED)
                    .dirDeleteOnShutdown(true)
                    .errorHandler(Errors::log);
            settings.accept(context);
            return new EmbeddedDriver(MediaDriver.launch(context), home);
        } catch (RuntimeException e) {
            IoUtil.delete(home.toFile(), true);
            throw e;
        }
    }

    static Path parentDirectory() {
        return SHARED_MEMORY.canWrite() && SHARED_MEMORY.getUsableSpace() >= ROOM_NEEDED
                ? SHARED_MEMORY.toPath()
                : Path.of(System.getProperty("java.io.tmpdir"));
    }

    MediaDriver.Context context() {
        return driver.context();
    }

    /** Waits while closed network publications still send, or linger to repair what the network lost. */
    void awaitSent(Duration timeout) {
        Deadline.await(timeout.plusNanos(context().publicationLingerTimeoutNs()), () -> !isSending());
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(cleanup);
        } catch (IllegalStateException shuttingDown) {
            // The hook runs too, which does no harm.
        }
        try {
            driver.close();
        } finally {
            IoUtil.delete(home.toFile(), true);
        }
    }

    /** A sender's limit leaves zero when it first has a receiver, and its counter goes with the publication. */
    private boolean isSending() {
        CountersReader counters = context().countersManager();
        for (int id = 0; id <= counters.maxCounterId(); id++) {
            int state = counters.getCounterState(id);
            if (state == CountersReader.RECORD_UNUSED) {
                break;
            }
            if (state == CountersReader.RECORD_ALLOCATED
                    && counters.getCounterTypeId(id) == AeronCounters.DRIVER_SENDER_LIMIT_TYPE_ID
                    && counters.getCounterValue(id) > 0) {
                return true;
            }
        }
        return false;
    }
}
