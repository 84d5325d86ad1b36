package dev.morsel.buffer;

import dev.morsel.bytes.Slice;

/** A part made of others. Its content is a sequence of runs, each of which lies in one of them. */
abstract class RunsPart extends Part {
    /** A run is {@code length} bytes of {@code part}, which follow that part's earlier runs. */
    private static final class Run {
        Part part;
        long length;

        Run(Part part) {
            this.part = part;
        }
    }

    private final Slice piece = new Slice();
    /** Whether a part can have several runs. */
    private final boolean interleaves;

    private Run[] runs = {};
    private int head;
    private int count;
    private long size;

    RunsPart(boolean interleaves) {
        this.interleaves = interleaves;
    }

    /** Returns the part for the next bytes, which has room. */
    abstract Part target();

    /** Hears that {@code part} holds nothing any more. */
    abstract void emptied(Part part);

    final int runCount() {
        return count;
    }

    final Part partOf(int run) {
        return run(run).part;
    }

    @Override
    final long size() {
        return size;
    }

    @Override
    final void write(Slice source) {
        int done = 0;
        try {
            while (done < source.length()) {
                Part part = target();
                int step = (int) Math.min(source.length() - done, part.room());
                append(part, piece.wrap(source, done, step));
                done += step;
            }
        } finally {
            if (done < source.length()) {
                truncate(Math.max(0, size - done));
            }
        }
    }

    @Override
    final void writeAt(long index, Slice source) {
        long start = index;
        for (int i = 0, done = 0; done < source.length(); i++) {
            int step = (int) Math.max(0, Math.min(source.length() - done, run(i).length - start));
            if (step > 0) {
                partOf(i).writeAt(startInPart(i) + start, piece.wrap(source, done, step));
            }
            done += step;
            start = Math.max(0, start - run(i).length);
        }
    }

    @Override
    final void readAt(long index, byte[] target, int offset, int length) {
        long start = index;
        for (int i = 0, done = 0; done < length; i++) {
            int step = (int) Math.max(0, Math.min(length - done, run(i).length - start));
            if (step > 0) {
                partOf(i).readAt(startInPart(i) + start, target, offset + done, step);
            }
            done += step;
            start = Math.max(0, start - run(i).length);
        }
    }

    @Override
    final void skip(long skipped) {
        for (long left = skipped; left > 0; ) {
            Run run = run(0);
            long step = Math.min(left, run.length);
            run.part.skip(step);
            left -= step;
            if (shorten(run, step)) {
                head = (head + 1) & (runs.length - 1);
            }
        }
    }

    @Override
    final void truncate(long kept) {
        while (size > kept) {
            Run run = run(count - 1);
            long step = Math.min(size - kept, run.length);
            run.part.truncate(run.part.size() - step);
            shorten(run, step);
        }
    }

    /** Writes to a part, and notes what it gained. One that overflows gains less than it is given, or even loses. */
    private void append(Part part, Slice source) {
        if (count == 0 || partOf(count - 1) != part) {
            addRun(part);
        }
        long before = part.size();
        try {
            part.write(source);
        } finally {
            shorten(run(count - 1), before - part.size());
        }
    }

    /** Takes bytes off a run at either end, and returns whether that removed it. */
    private boolean shorten(Run run, long by) {
        run.length -= by;
        size -= by;
        if (run.length > 0) {
            return false;
        }
        count--;
        if (run.part.size() == 0) {
            emptied(run.part);
        }
        return true;
    }

    private void addRun(Part part) {
        if (count == runs.length) {
            Run[] larger = new Run[Math.max(4, 2 * count)];
            for (int i = 0; i < larger.length; i++) {
                larger[i] = i < count ? run(i) : new Run(part);
            }
            runs = larger;
            head = 0;
        }
        run(count++).part = part;
    }

    private long startInPart(int run) {
        long start = 0;
        for (int i = 0; interleaves && i < run; i++) {
            start += partOf(i) == partOf(run) ? run(i).length : 0;
        }
        return start;
    }

    private Run run(int index) {
        return runs[(head + index) & (runs.length - 1)];
    }
}
