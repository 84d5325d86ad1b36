package dev.morsel.log;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Counters that a test shares with its workers, in a file that outlives them. Each column has one for every worker. */
final class Ledger {
    enum Column {
        /** Messages of this sender whose {@code send} has returned. */
        SENT,
        /** Messages of this sender that the named worker has handled. */
        HANDLED,
        /** Set by a worker once it has joined, and once more when it has frozen. */
        STAGE,
        /** Set by the test to let this worker go on. */
        GO
    }

    static final int WORKERS = 1 << 16;

    private final ByteBuffer counters;

    Ledger(Path log) throws IOException {
        try (FileChannel file = FileChannel.open(log.resolveSibling("ledger"), CREATE, READ, WRITE)) {
            counters = file.map(FileChannel.MapMode.READ_WRITE, 0, 4L * WORKERS * Column.values().length);
        }
    }

    int get(Column column, int worker) {
        return Words.loadInt(counters, index(column, worker));
    }

    void set(Column column, int worker, int value) {
        Words.storeInt(counters, index(column, worker), value);
    }

    @SuppressWarnings("EnumOrdinal")
    private static int index(Column column, int worker) {
        return 4 * (column.ordinal() * WORKERS + worker);
    }
}
