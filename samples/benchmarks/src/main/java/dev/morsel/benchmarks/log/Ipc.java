package dev.morsel.benchmarks.log;

import io.aeron.Aeron;
import io.aeron.CommonContext;
import io.aeron.Image;
import io.aeron.Publication;
import io.aeron.Subscription;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;

/**
 * Aeron IPC at its best on two cores: the driver has no thread to compete with the benchmark's, and runs when the
 * publisher is back pressured.
 */
final class Ipc {
    static final String ADD_OPENS = "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED";

    /** A publication and the image that reads it. */
    record Stream(Publication out, Image in) {}

    private static final String CHANNEL = "aeron:ipc?sparse=false|term-length=8m";
    private static final long HOUR_NANOS = 3_600_000_000_000L;

    private final MediaDriver driver;
    private final Aeron aeron;
    private int streams;

    Ipc() {
        driver = MediaDriver.launch(new MediaDriver.Context()
                .aeronDirectoryName(CommonContext.generateRandomDirName())
                .threadingMode(ThreadingMode.INVOKER)
                .clientLivenessTimeoutNs(HOUR_NANOS)
                .publicationUnblockTimeoutNs(2 * HOUR_NANOS)
                .dirDeleteOnShutdown(true));
        aeron = Aeron.connect(new Aeron.Context()
                .aeronDirectoryName(driver.aeronDirectoryName())
                .driverAgentInvoker(driver.sharedAgentInvoker())
                .useConductorAgentInvoker(true)
                .driverTimeoutMs(HOUR_NANOS / 1_000_000)
                .preTouchMappedMemory(true));
    }

    Stream open(boolean exclusive) {
        streams++;
        Publication out =
                exclusive ? aeron.addExclusivePublication(CHANNEL, streams) : aeron.addPublication(CHANNEL, streams);
        Subscription in = aeron.addSubscription(CHANNEL, streams);
        long start = System.nanoTime();
        while (in.hasNoImages() || out.availableWindow() <= 0) {
            if (System.nanoTime() - start > HOUR_NANOS / 60) {
                throw new IllegalStateException("Aeron did not connect within a minute");
            }
            drive();
            aeron.conductorAgentInvoker().invoke();
        }
        return new Stream(out, in.imageAtIndex(0));
    }

    /** Lets the driver raise the publishers' limits and clean their terms. */
    void drive() {
        driver.sharedAgentInvoker().invoke();
    }

    void close() {
        aeron.close();
        driver.close();
    }
}
