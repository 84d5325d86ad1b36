package dev.morsel.transport;

import dev.morsel.bytes.Bytes;
import dev.morsel.support.Regions;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.util.Objects;

/** Moves a claim's own {@link Bytes} from range to range, which no public method can do to any other. */
final class ClaimView {
    private static final VarHandle ARRAY = field("array", byte[].class);
    private static final VarHandle BUFFER = field("buffer", ByteBuffer.class);
    private static final VarHandle OFFSET = field("offset", int.class);
    private static final VarHandle CAPACITY = field("capacity", int.class);

    private ClaimView() {}

    /** Makes {@code view} show exactly a range of {@code memory}. */
    @SuppressWarnings("ReferenceEquality")
    static void point(Bytes view, Bytes memory, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, memory.capacity());
        if (Regions.array(view) != Regions.array(memory)) {
            ARRAY.set(view, Regions.array(memory));
        }
        if (Regions.buffer(view) != Regions.buffer(memory)) {
            BUFFER.set(view, Regions.buffer(memory));
        }
        OFFSET.set(view, Regions.offset(memory) + offset);
        CAPACITY.set(view, length);
    }

    /** Makes {@code view} show nothing. */
    static void empty(Bytes view) {
        CAPACITY.set(view, 0);
    }

    private static VarHandle field(String name, Class<?> type) {
        try {
            return MethodHandles.privateLookupIn(Bytes.class, MethodHandles.lookup())
                    .findVarHandle(Bytes.class, name, type);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Bytes has no field " + name, e);
        }
    }
}
