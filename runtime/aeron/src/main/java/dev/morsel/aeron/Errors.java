package dev.morsel.aeron;

import io.aeron.exceptions.AeronException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.Objects;

/** Where failures go that no caller can be given. */
final class Errors {
    private static final Logger LOGGER = System.getLogger("dev.morsel.aeron");

    private Errors() {}

    /** Replaces Aeron's handlers, which write only to a file of theirs, or end the JVM when the driver is gone. */
    static void log(Throwable failure) {
        boolean routine = failure instanceof AeronException aeron && aeron.category() == AeronException.Category.WARN;
        LOGGER.log(
                routine ? Level.DEBUG : Level.ERROR,
                Objects.requireNonNullElse(failure.getMessage(), failure.toString()),
                failure);
    }

    /** Throws what a handler threw, as it is. Kotlin lets a handler throw a checked exception. */
    @SuppressWarnings("unchecked")
    static <T extends Throwable> void rethrow(Throwable failure) throws T {
        throw (T) failure;
    }
}
