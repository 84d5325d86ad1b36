package dev.morsel.buffer;

import dev.morsel.bytes.Slice;

/** A part whose bytes go round in one range of positions, so that it never needs more than its capacity. */
abstract class CircularPart extends Part {
    private final long capacity;
    private final Slice piece = new Slice();

    long head;
    private long size;

    CircularPart(long capacity) {
        this.capacity = capacity;
    }

    /** Returns the position at which the bytes wrap round. */
    abstract long circumference();

    abstract void put(long position, Slice source);

    abstract void get(long position, byte[] target, int offset, int length);

    @Override
    final long size() {
        return size;
    }

    @Override
    final long capacity() {
        return capacity;
    }

    @Override
    void write(Slice source) {
        writeAt(size, source);
        size += source.length();
    }

    @Override
    final void writeAt(long index, Slice source) {
        long position = positionOf(index);
        int straight = (int) Math.min(source.length(), circumference() - position);
        put(position, piece.wrap(source, 0, straight));
        if (straight < source.length()) {
            put(0, piece.wrap(source, straight, source.length() - straight));
        }
    }

    @Override
    final void readAt(long index, byte[] target, int offset, int length) {
        long position = positionOf(index);
        int straight = (int) Math.min(length, circumference() - position);
        get(position, target, offset, straight);
        if (straight < length) {
            get(0, target, offset + straight, length - straight);
        }
    }

    @Override
    final void skip(long count) {
        head = count == size ? 0 : positionOf(count);
        size -= count;
    }

    @Override
    final void truncate(long size) {
        this.size = size;
    }

    private long positionOf(long index) {
        long straight = circumference() - head;
        return index < straight ? head + index : index - straight;
    }
}
