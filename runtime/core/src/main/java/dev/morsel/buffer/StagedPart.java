package dev.morsel.buffer;

import dev.morsel.bytes.Slice;

/** A part with a tail in memory: bytes that were accepted and can be read, but have not been passed on yet. */
final class StagedPart extends Part {
    private final Part inner;
    /** Whether short writes wait in the tail. Otherwise only bytes that the inner part failed to take stay there. */
    private final boolean gathers;

    private final Span tail = new Span();
    private final Span space = new Span();
    private final Slice piece = new Slice();

    StagedPart(Part inner, boolean gathers) {
        this.inner = inner;
        this.gathers = gathers;
    }

    /** Returns memory to read a source into, so that its bytes are safe even if they cannot be passed on. */
    Span space() {
        flush();
        return space.point(array(), 0, (int) Math.min(array().length, room()));
    }

    /** Accepts bytes at the start of {@link #space}. */
    void commit(int count) {
        tail.end = count;
        flush();
    }

    @Override
    long size() {
        return inner.size() + tail.length();
    }

    @Override
    long capacity() {
        return inner.capacity();
    }

    @Override
    boolean overflows() {
        return inner.overflows();
    }

    @Override
    void write(Slice source) {
        if (!gathers || source.length() > array().length - tail.end) {
            flush();
        }
        if (gathers && source.length() < array().length) {
            source.copyTo(tail.array, tail.end);
            tail.end += source.length();
        } else {
            inner.write(source);
        }
    }

    @Override
    void writeAt(long index, Slice source) {
        int passed = passedOn(index, source.length());
        if (passed > 0) {
            inner.writeAt(index, piece.wrap(source, 0, passed));
        }
        if (passed < source.length()) {
            piece.wrap(source, passed, source.length() - passed).copyTo(tail.array, inTail(index + passed));
        }
    }

    @Override
    void readAt(long index, byte[] target, int offset, int length) {
        int passed = passedOn(index, length);
        if (passed > 0) {
            inner.readAt(index, target, offset, passed);
        }
        if (passed < length) {
            System.arraycopy(tail.array, inTail(index + passed), target, offset + passed, length - passed);
        }
    }

    @Override
    void skip(long count) {
        long passed = Math.min(count, inner.size());
        inner.skip(passed);
        tail.start += (int) (count - passed);
        if (tail.length() == 0) {
            tail.point(tail.array, 0, 0);
        }
    }

    @Override
    void truncate(long size) {
        tail.end = Math.max(tail.start, inTail(Math.max(size, inner.size())));
        inner.truncate(Math.min(size, inner.size()));
    }

    @Override
    void clear(boolean last) {
        tail.point(tail.array, 0, 0);
        inner.clear(last);
    }

    private void flush() {
        if (tail.length() > 0) {
            inner.write(piece.wrap(tail.array, tail.start, tail.length()));
        }
        tail.start = 0;
        tail.end = 0;
    }

    /** Returns how much of a range lies in the inner part. */
    private int passedOn(long index, int length) {
        return (int) Math.min(length, Math.max(0, inner.size() - index));
    }

    private int inTail(long index) {
        return tail.start + (int) (index - inner.size());
    }

    private byte[] array() {
        if (tail.array.length == 0) {
            tail.array = new byte[(int) (overflows() ? ByteSource.STEP : Math.min(ByteSource.STEP, capacity()))];
        }
        return tail.array;
    }
}
