package dev.morsel.aeron;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.support.Regions;
import java.nio.ByteBuffer;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Shows Agrona's buffers as {@link Bytes}, without a copy, so that generated flyweights work in a plain Aeron {@code
 * FragmentHandler}. An instance belongs to one thread.
 */
public final class AgronaBytes {
    private static final int REMEMBERED = 32;

    private record View(Object memory, int start, Bytes bytes) {
        @SuppressWarnings("ReferenceEquality")
        boolean shows(Object otherMemory, DirectBuffer buffer) {
            return memory == otherMemory && start == buffer.wrapAdjustment() && bytes.capacity() == buffer.capacity();
        }
    }

    private final @Nullable View[] views = new View[REMEMBERED];
    private int last;
    private int oldest;

    /** Creates an instance that has seen no buffer. */
    public AgronaBytes() {}

    /**
     * Returns the memory of {@code buffer}, with the same indexes, valid for as long as the buffer is. It allocates
     * nothing for the 32 regions that it saw last, which are the terms of ten publishers.
     *
     * @throws IllegalArgumentException if the buffer wraps a bare address, which Aeron's own never do
     */
    public Bytes wrap(DirectBuffer buffer) {
        byte[] array = buffer.byteArray();
        Object memory = array != null ? array : buffer.byteBuffer();
        for (int i = 0; i < REMEMBERED; i++) {
            int index = (last + i) & (REMEMBERED - 1);
            View view = views[index];
            if (view != null && view.shows(memory, buffer)) {
                last = index;
                return view.bytes;
            }
        }
        Bytes bytes = of(buffer);
        last = oldest++ & (REMEMBERED - 1);
        views[last] = new View(memory, buffer.wrapAdjustment(), bytes);
        return bytes;
    }

    /** Returns a new view of {@code buffer}. */
    static Bytes of(DirectBuffer buffer) {
        byte[] array = buffer.byteArray();
        if (array != null) {
            return Bytes.wrap(array, buffer.wrapAdjustment(), buffer.capacity());
        }
        ByteBuffer memory = buffer.byteBuffer();
        if (memory == null) {
            throw new IllegalArgumentException("the buffer wraps a bare address: copy from it with getBytes");
        }
        return Bytes.wrap(memory.duplicate().clear().slice(buffer.wrapAdjustment(), buffer.capacity()));
    }

    /** Points {@code target} at a checked range of {@code source}, and returns it. */
    static DirectBuffer point(DirectBuffer target, Bytes source, int offset, int length) {
        return point(target, Regions.array(source), Regions.buffer(source), Regions.offset(source) + offset, length);
    }

    /** Points {@code target} at {@code source}, and returns it. */
    static DirectBuffer point(DirectBuffer target, Slice source) {
        return point(target, Regions.array(source), Regions.buffer(source), Regions.offset(source), source.length());
    }

    private static DirectBuffer point(
            DirectBuffer target, byte @Nullable [] array, ByteBuffer buffer, int offset, int length) {
        if (array != null) {
            target.wrap(array, offset, length);
        } else {
            target.wrap(buffer, offset, length);
        }
        return target;
    }
}
