package dev.morsel.samples.pixels;

import dev.morsel.bytes.Bytes;

/** A row of {@link Colour}s in one buffer. Beyond its ends, a read is black and a write does nothing. */
final class Strip {
    private final Layout layout;
    private final Layout.Codec codec;
    private final Bytes bytes;
    private final int size;

    private Strip(Layout layout, Bytes bytes) {
        this.layout = layout;
        this.codec = layout.newCodec();
        this.bytes = bytes;
        this.size = bytes.capacity() / layout.bytesPerPixel();
    }

    /** Returns a black strip. */
    static Strip allocate(Layout layout, int size) {
        return new Strip(layout, Bytes.allocate(Math.multiplyExact(size, layout.bytesPerPixel())));
    }

    /** Returns a strip that shares {@code bytes}, which must hold whole pixels. */
    static Strip wrap(Layout layout, Bytes bytes) {
        if (bytes.capacity() % layout.bytesPerPixel() != 0) {
            throw new IllegalArgumentException(bytes.capacity() + " bytes are not whole " + layout + " pixels of "
                    + layout.bytesPerPixel() + " bytes each");
        }
        return new Strip(layout, bytes);
    }

    int size() {
        return size;
    }

    long get(int index) {
        return holds(index) ? codec.get(bytes, index * layout.bytesPerPixel()) : Colour.BLACK;
    }

    void set(int index, long colour) {
        if (holds(index)) {
            codec.set(bytes, index * layout.bytesPerPixel(), colour);
        }
    }

    void clear() {
        bytes.fill(0, bytes.capacity(), (byte) 0);
    }

    /** Returns a clone with bytes of its own. */
    Strip copy() {
        return resized(size);
    }

    /** Returns a clone that is cut short, or filled up with black. */
    Strip resized(int newSize) {
        Strip resized = allocate(layout, newSize);
        resized.bytes.putBytes(0, bytes, 0, Math.min(bytes.capacity(), resized.bytes.capacity()));
        return resized;
    }

    /** Gives each pixel the colour that {@code source}, of any layout and size, has there. */
    void copyFrom(Strip source) {
        for (int i = 0; i < size; i++) {
            set(i, source.get(i));
        }
    }

    void applyBrightnessCurve() {
        for (int i = 0; i < size; i++) {
            set(i, Colour.curved(get(i)));
        }
    }

    private boolean holds(int index) {
        return index >= 0 && index < size;
    }
}
