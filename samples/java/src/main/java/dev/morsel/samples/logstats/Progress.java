package dev.morsel.samples.logstats;

import java.io.PrintWriter;
import java.util.Locale;

/** A line on a terminal that counts up while the work takes long. */
final class Progress {
    private static final int LINES_PER_CLOCK_READ = 4096;
    private static final String ERASE_LINE = "\r\033[K";
    private static final long INTERVAL_NANOS = 500_000_000;

    private final PrintWriter terminal;
    private final boolean enabled;
    private final long start = System.nanoTime();
    private long shownAt = start;
    private boolean visible;

    Progress(PrintWriter terminal, boolean enabled) {
        this.terminal = terminal;
        this.enabled = enabled;
    }

    void update(String file, long lines) {
        if (enabled && lines % LINES_PER_CLOCK_READ == 0 && System.nanoTime() - shownAt >= INTERVAL_NANOS) {
            shownAt = System.nanoTime();
            terminal.printf(
                    Locale.ROOT,
                    "%s%s: %,d lines, %,.0f a second",
                    ERASE_LINE,
                    file,
                    lines,
                    lines * 1e9 / (shownAt - start));
            visible = true;
        }
    }

    void clear() {
        if (visible) {
            terminal.append(ERASE_LINE).flush();
            visible = false;
        }
    }
}
