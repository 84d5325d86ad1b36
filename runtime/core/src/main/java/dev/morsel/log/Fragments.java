package dev.morsel.log;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.transport.Header;
import dev.morsel.transport.ReservedValue;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Lays a message out as frames that follow each other, all full but the last. */
final class Fragments {
    private Fragments() {}

    /** Returns the room that a message takes, with headers and alignment. */
    static int framedLength(int length, int maxPayload) {
        int frames = length <= maxPayload ? 1 : (length - 1) / maxPayload + 1;
        return Frames.align(length) + frames * Header.LENGTH;
    }

    /** Copies a range into the message at {@code offset}, of which {@code written} bytes come before it. */
    static void copy(Bytes term, int offset, int maxPayload, int written, Bytes source, int from, int length) {
        for (int done = 0; done < length; ) {
            int at = written + done;
            int fragment = at < maxPayload ? 0 : at / maxPayload;
            int count = Math.min(length - done, (fragment + 1) * maxPayload - at);
            term.putBytes(offset + (fragment + 1) * Header.LENGTH + at, source, from + done, count);
            done += count;
        }
    }

    /** Copies {@code parts}, which were measured as {@code length} bytes, into the message at {@code offset}. */
    static void gather(Bytes term, int offset, int maxPayload, int length, Slice[] parts, Slice scratch) {
        int at = 0;
        for (Slice part : parts) {
            for (int done = 0; done < part.length() && at < length; ) {
                int fragment = at / maxPayload;
                int count = Math.min(part.length() - done, Math.min(length, (fragment + 1) * maxPayload) - at);
                scratch.wrap(part, done, count).copyTo(term, offset + (fragment + 1) * Header.LENGTH + at);
                done += count;
                at += count;
            }
        }
    }

    /** Commits the frames of a message that was begun and copied. The first goes last, so all appear at once. */
    static void commit(
            Store store, long position, int length, int session, @Nullable ReservedValue computed, long given) {
        ByteBuffer term = store.term(position);
        int maxPayload = store.layout.maxPayloadLength();
        int first = store.offset(position);
        int firstLength = Math.min(length, maxPayload);
        long firstValue = reservedValue(store, position, firstLength, computed, given);
        long frame = position;
        for (int left = length - firstLength; left > 0; left -= maxPayload) {
            frame += Header.LENGTH + maxPayload;
            int payload = Math.min(left, maxPayload);
            store.begin(frame, Header.LENGTH + payload, session);
            Frames.commit(
                    term,
                    store.offset(frame),
                    Header.LENGTH + payload,
                    left == payload ? Frames.DATA | Frames.END : Frames.DATA,
                    reservedValue(store, frame, payload, computed, given));
        }
        int kind = length == firstLength ? Frames.WHOLE : Frames.DATA | Frames.BEGIN;
        Frames.commit(term, first, Header.LENGTH + firstLength, kind, firstValue);
    }

    private static long reservedValue(
            Store store, long frame, int payload, @Nullable ReservedValue computed, long given) {
        return computed == null
                ? given
                : computed.compute(store.bytes(frame), store.offset(frame) + Header.LENGTH, payload);
    }
}
