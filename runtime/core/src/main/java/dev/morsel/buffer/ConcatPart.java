package dev.morsel.buffer;

import java.util.List;

/** Fixed parts, the earlier ones preferred. Room that reading frees in any of them is used again. */
final class ConcatPart extends RunsPart {
    private final List<Part> parts;
    private final long capacity;

    ConcatPart(List<Part> parts) {
        super(true);
        this.parts = parts;
        long sum = 0;
        for (Part part : parts) {
            sum += Math.min(part.capacity(), UNBOUNDED - sum);
        }
        capacity = sum;
    }

    @Override
    long capacity() {
        return capacity;
    }

    @Override
    boolean overflows() {
        return parts.get(parts.size() - 1).overflows();
    }

    /** Leaves the current part only when it is full or an earlier one is empty, which keeps the runs few. */
    @Override
    Part target() {
        Part current = runCount() == 0 ? parts.get(0) : partOf(runCount() - 1);
        if (current.overflows()) {
            // It may drop its oldest bytes, so they have to be in the one run that it has.
            return current;
        }
        boolean full = current.room() == 0;
        for (int i = 0; ; i++) {
            Part part = parts.get(i);
            if (part.room() > 0 && (full || part == current || part.size() == 0)) {
                return part;
            }
        }
    }

    @Override
    void emptied(Part part) {}

    @Override
    void clear(boolean last) {
        skip(size());
        clearAll(parts, last);
    }
}
