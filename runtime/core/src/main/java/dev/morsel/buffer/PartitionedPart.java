package dev.morsel.buffer;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** As many parts as the content needs. One that was read is emptied, and closed unless it is kept as a spare. */
final class PartitionedPart extends RunsPart {
    private final Supplier<Part> supplier;
    private final int mostSpares;
    private final List<Part> spares = new ArrayList<>();

    /** Happened while bytes were being consumed, which must not fail. The next clear or close throws it. */
    private @Nullable UncheckedIOException failedCleanUp;

    PartitionedPart(Supplier<Part> supplier, int mostSpares) {
        super(false);
        this.supplier = supplier;
        this.mostSpares = mostSpares;
    }

    @Override
    long capacity() {
        return UNBOUNDED;
    }

    @Override
    Part target() {
        if (runCount() > 0 && partOf(runCount() - 1).room() > 0) {
            return partOf(runCount() - 1);
        }
        return spares.isEmpty() ? supplier.get() : spares.remove(spares.size() - 1);
    }

    @Override
    void emptied(Part part) {
        boolean kept = spares.size() < mostSpares;
        if (kept) {
            spares.add(part);
        }
        try {
            part.clear(!kept);
        } catch (UncheckedIOException e) {
            failedCleanUp = e;
        }
    }

    @Override
    void clear(boolean last) {
        skip(size());
        if (last) {
            clearAll(spares, true);
        }
        UncheckedIOException failure = failedCleanUp;
        failedCleanUp = null;
        if (failure != null) {
            throw failure;
        }
    }
}
