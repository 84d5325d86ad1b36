package dev.morsel.benchmarks.messages;

import dev.morsel.bytes.Bytes;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntSupplier;
import org.agrona.concurrent.UnsafeBuffer;

/** The buffers of both sides. When heap and direct memory are mixed, each operation takes the other kind. */
final class Memory {
    private final boolean isMixed;
    private final Bytes[] ours;
    private final UnsafeBuffer[] theirs;
    private final Bytes ourFirst;
    private final UnsafeBuffer theirFirst;
    private int turn;

    /** Takes "heap", "direct" or "mixed". */
    Memory(String kind, int capacity) {
        isMixed = kind.equals("mixed");
        List<Boolean> isDirect = List.of(kind.equals("direct"), !kind.equals("heap"));
        ours = isDirect.stream()
                .map(direct -> direct ? Bytes.allocateDirect(capacity) : Bytes.allocate(capacity))
                .toArray(Bytes[]::new);
        theirs = isDirect.stream()
                .map(direct -> direct
                        ? new UnsafeBuffer(ByteBuffer.allocateDirect(capacity))
                        : new UnsafeBuffer(new byte[capacity]))
                .toArray(UnsafeBuffer[]::new);
        ourFirst = ours[0];
        theirFirst = theirs[0];
    }

    Bytes ours() {
        return isMixed ? ours[turn++ & 1] : ourFirst;
    }

    UnsafeBuffer theirs() {
        return isMixed ? theirs[turn++ & 1] : theirFirst;
    }

    /** Fills every buffer, requires that both sides wrote the same bytes, and returns their number. */
    int fill(IntSupplier ourEncoding, IntSupplier theirEncoding) {
        int length = ourEncoding.getAsInt();
        requireEqual(length, ourEncoding.getAsInt());
        requireEqual(length, theirEncoding.getAsInt());
        requireEqual(length, theirEncoding.getAsInt());
        for (int i = 0; i < ours.length; i++) {
            for (int at = 0; at < length; at++) {
                requireEqual(ours[i].getByte(at), theirs[i].getByte(at));
            }
        }
        return length;
    }

    static void requireEqual(long ours, long theirs) {
        if (ours != theirs) {
            throw new IllegalStateException("the results differ: " + ours + " and " + theirs);
        }
    }
}
