package dev.morsel.log;

import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Set;

/**
 * How to open a log. Each method returns a changed copy. All but the send timeout apply only when the log is created:
 * one that exists keeps its own.
 */
public final class LogOptions {
    private static final LogOptions DEFAULTS = new LogOptions(
            new Layout(8 << 20, 4096, 1, 0), Duration.ofSeconds(10), PosixFilePermissions.fromString("rw-------"));

    final Layout layout;
    final Duration sendTimeout;
    final Set<PosixFilePermission> permissions;

    private LogOptions(Layout layout, Duration sendTimeout, Set<PosixFilePermission> permissions) {
        this.layout = layout;
        this.sendTimeout = sendTimeout;
        this.permissions = Set.copyOf(permissions);
    }

    /** Returns the defaults, which each method states. */
    public static LogOptions defaults() {
        return DEFAULTS;
    }

    /**
     * Sets the length of each of the three terms: a power of two from 64 KiB to 1 GiB, by default 8 MiB. A subscriber
     * may be two terms behind, and a message may be an eighth of a term, up to 16 MiB.
     */
    public LogOptions termLength(int bytes) {
        return with(new Layout(bytes, layout.mtu(), layout.streamId(), layout.initialTermId()));
    }

    /** Sets the longest frame, with its 32-byte header: a multiple of 32 from 64 to 65,504, by default 4,096. */
    public LogOptions mtu(int bytes) {
        return with(new Layout(layout.termLength(), bytes, layout.streamId(), layout.initialTermId()));
    }

    /** Sets the stream id in each frame, by default 1. */
    public LogOptions streamId(int id) {
        return with(new Layout(layout.termLength(), layout.mtu(), id, layout.initialTermId()));
    }

    /** Sets the id of the term in which position 0 lies, by default 0. */
    public LogOptions initialTermId(int id) {
        return with(new Layout(layout.termLength(), layout.mtu(), layout.streamId(), id));
    }

    /** Sets how long {@code send} waits for a subscriber or for room, by default 10 seconds. */
    public LogOptions sendTimeout(Duration timeout) {
        if (timeout.isNegative()) {
            throw new IllegalArgumentException("the send timeout " + timeout + " is negative");
        }
        return new LogOptions(layout, timeout, permissions);
    }

    /** Sets who may use the file where there are POSIX permissions, by default its owner alone. */
    public LogOptions permissions(Set<PosixFilePermission> permissions) {
        return new LogOptions(layout, sendTimeout, permissions);
    }

    private LogOptions with(Layout changed) {
        return new LogOptions(changed, sendTimeout, permissions);
    }
}
