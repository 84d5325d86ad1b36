package dev.morsel.log;

import dev.morsel.bytes.Bytes;
import java.util.Objects;

/**
 * Checks and appends frames that were laid out elsewhere. If a block ends inside a message, those fragments are held
 * back until the rest comes, since the log only ever shows whole messages.
 */
final class Blocks {
    private final Store store;
    private final int session;
    private Bytes held = Bytes.allocate(0);
    private int heldLength;

    Blocks(Store store, int session) {
        this.store = store;
        this.session = session;
    }

    /** Returns the length of the frames that are held back. */
    int held() {
        return heldLength;
    }

    /** Checks a block that is to lie at {@code position}, and returns how much of it ends with a whole message. */
    int check(long position, Bytes block, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, block.capacity());
        int room = store.room(position);
        if (length == 0 || length % Frames.ALIGNMENT != 0 || length > room) {
            throw new IllegalArgumentException(
                    "a block of " + length + " bytes is not a multiple of 32 from 32 to the term's remaining " + room);
        }
        int whole = 0;
        boolean inMessage = heldLength > 0;
        for (int at = 0; at < length; ) {
            int frame = offset + at;
            long lead = block.getLong(frame);
            if (!Frames.isSound(lead, length - at, store.layout.mtu())) {
                throw refusal(at, "has a length (" + Frames.length(lead) + "), version or type that does not fit");
            }
            expect(at, "term offset", block.getInt(frame + Frames.TERM_OFFSET), store.offset(position) + at);
            expect(at, "session", block.getInt(frame + Frames.SESSION), session);
            expect(at, "stream", block.getInt(frame + Frames.STREAM), store.layout.streamId());
            expect(at, "term id", block.getInt(frame + Frames.TERM_ID), store.termId(position));
            if (Frames.beginsMessage(lead) == inMessage) {
                throw refusal(at, inMessage ? "interrupts a message" : "continues no message");
            }
            inMessage = !Frames.endsMessage(lead);
            if (inMessage && at + Frames.align(Frames.length(lead)) == room) {
                throw refusal(at, "leaves a message unfinished at the end of the term");
            }
            at += Frames.align(Frames.length(lead));
            whole = inMessage ? whole : at;
        }
        return whole;
    }

    /** Commits what was held and the first {@code whole} bytes, for which room is reserved, and holds the rest. */
    void append(long position, Bytes block, int offset, int whole, int length) {
        if (whole > 0) {
            store.begin(position, heldLength + whole, session);
            Bytes term = store.bytes(position);
            int start = store.offset(position);
            int skipped = Long.BYTES;
            long lead;
            if (heldLength > 0) {
                lead = held.getLong(0);
                term.putBytes(start + skipped, held, skipped, heldLength - skipped);
                term.putBytes(start + heldLength, block, offset, whole);
            } else {
                lead = block.getLong(offset);
                term.putBytes(start + skipped, block, offset + skipped, whole - skipped);
            }
            Frames.commit(store.term(position), start, Frames.length(lead), Frames.kind(lead));
            heldLength = 0;
        }
        int rest = length - whole;
        if (held.capacity() < heldLength + rest) {
            Bytes larger = Bytes.allocate((int) Math.min(store.layout.termLength(), 2L * (heldLength + rest)));
            larger.putBytes(0, held, 0, heldLength);
            held = larger;
        }
        held.putBytes(heldLength, block, offset + whole, rest);
        heldLength += rest;
    }

    private static void expect(int at, String field, int actual, int expected) {
        if (actual != expected) {
            throw refusal(at, "has the " + field + " " + actual + " rather than " + expected);
        }
    }

    private static IllegalArgumentException refusal(int at, String fault) {
        return new IllegalArgumentException("the frame at byte " + at + " of the block " + fault);
    }
}
