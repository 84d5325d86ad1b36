package dev.morsel.aeron;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.transport.Header;
import dev.morsel.transport.ReservedValue;
import io.aeron.DirectBufferVector;
import io.aeron.Publication;
import io.aeron.ReservedValueSupplier;
import java.util.Arrays;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Hands Aeron a message of several frames, straight from its parts. Each thread has one. */
final class Fragmenter implements ReservedValueSupplier {
    private static final ThreadLocal<Fragmenter> OF_THREAD = ThreadLocal.withInitial(Fragmenter::new);
    /** Aeron takes a whole array of vectors and refuses an empty buffer, so unused ones cover none of this. */
    private static final byte[] SPARE = new byte[1];

    private final AgronaBytes terms = new AgronaBytes();
    private DirectBufferVector[] vectors = {};
    private int count;
    private long constant;
    private @Nullable ReservedValue computed;
    private @Nullable Throwable failure;

    private Fragmenter() {}

    static Fragmenter ofThread() {
        return OF_THREAD.get();
    }

    Fragmenter add(Bytes buffer, int offset, int length) {
        if (length > 0) {
            AgronaBytes.point(next(length), buffer, offset, length);
        }
        return this;
    }

    void add(Slice part) {
        if (!part.isEmpty()) {
            AgronaBytes.point(next(part.length()), part);
        }
    }

    /** Offers the parts added so far. Each frame's reserved value is computed if it can be, and else the constant. */
    long offer(Publication publication, @Nullable ReservedValue computed, long constant) {
        this.computed = computed;
        this.constant = constant;
        try {
            long result = publication.offer(vectors, this);
            if (failure != null) {
                Errors.<RuntimeException>rethrow(failure);
            }
            return result;
        } finally {
            this.computed = null;
            failure = null;
            while (count > 0) {
                vectors[--count].length(0).buffer().wrap(SPARE);
            }
        }
    }

    /**
     * An exception here would leave a hole that blocks the stream. Instead the rest of the message becomes padding, and
     * subscribers drop its start.
     */
    @Override
    public long get(DirectBuffer term, int frameOffset, int frameLength) {
        if (computed == null) {
            return constant;
        }
        Bytes bytes = terms.wrap(term);
        if (failure == null) {
            try {
                return computed.compute(bytes, frameOffset + Header.LENGTH, frameLength - Header.LENGTH);
            } catch (Throwable thrown) {
                failure = thrown;
            }
        }
        Frames.pad(bytes, frameOffset);
        return 0;
    }

    private DirectBuffer next(int length) {
        if (count == vectors.length) {
            vectors = Arrays.copyOf(vectors, Math.max(2, 2 * count));
            for (int i = count; i < vectors.length; i++) {
                vectors[i] = new DirectBufferVector(new UnsafeBuffer(SPARE), 0, 0);
            }
        }
        return vectors[count++].length(length).buffer();
    }
}
