package dev.morsel.buffer;

/** A range of an array that a buffer lends to the code that moves bytes in and out of it. */
class Span {
    static final byte[] NO_BYTES = {};

    byte[] array = NO_BYTES;
    int start;
    int end;

    final Span point(byte[] array, int start, int end) {
        this.array = array;
        this.start = start;
        this.end = end;
        return this;
    }

    final int length() {
        return end - start;
    }
}
