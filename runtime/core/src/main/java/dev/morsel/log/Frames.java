package dev.morsel.log;

import dev.morsel.transport.Header;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;

/**
 * Aeron's data frame. Its first eight bytes, the lead, hold the length and the kind (version, flags and type). They
 * change in one store, so a writer that is killed leaves a frame that is untouched, begun or whole.
 */
final class Frames {
    static final int ALIGNMENT = 32;
    static final int KIND = 4;
    static final int TERM_OFFSET = 8;
    static final int SESSION = 12;
    static final int STREAM = 16;
    static final int TERM_ID = 20;
    static final int RESERVED_VALUE = 24;

    static final int BEGIN = Header.BEGIN << 8;
    static final int END = Header.END << 8;
    static final int DATA = 1 << 16;
    static final int WHOLE = DATA | BEGIN | END;
    static final int PADDING = BEGIN | END;

    private Frames() {}

    static int align(int length) {
        return (length + ALIGNMENT - 1) & -ALIGNMENT;
    }

    static long lead(ByteBuffer term, int offset) {
        return Words.load(term, offset);
    }

    /** Returns a frame's length. If it is positive, what is read afterwards is the committed frame. */
    static int loadLength(IntBuffer term, int offset) {
        int length = term.get(offset >>> 2);
        VarHandle.acquireFence();
        return length;
    }

    /** Returns whether a committed frame holds a whole message, and says that it lies where it does. */
    static boolean isWholeAt(IntBuffer term, int offset) {
        int index = offset >>> 2;
        return term.get(index + TERM_OFFSET / Integer.BYTES) == offset
                && term.get(index + KIND / Integer.BYTES) == WHOLE;
    }

    static int length(long lead) {
        return (int) lead;
    }

    static int kind(long lead) {
        return (int) (lead >>> 32);
    }

    static boolean isPadding(long lead) {
        return lead >>> 48 == 0;
    }

    static boolean beginsMessage(long lead) {
        return isPadding(lead) || (kind(lead) & BEGIN) != 0;
    }

    static boolean endsMessage(long lead) {
        return isPadding(lead) || (kind(lead) & END) != 0;
    }

    /** Returns whether a frame with this lead can be whole, given the {@code room} that is left for it. */
    static boolean isSound(long lead, int room, int mtu) {
        int length = length(lead);
        int versionAndType = kind(lead) & ~0xFF00;
        return length >= Header.LENGTH
                && length <= room
                && (versionAndType == 0 || (versionAndType == DATA && length <= mtu));
    }

    /** Returns a header's second word, which holds the term offset and the session. */
    static long sessionWord(int session, int offset) {
        return Words.pack(session, offset);
    }

    /** Marks {@code length} bytes as being written, before any other of them changes, and fills in the header. */
    static void begin(LongBuffer term, int offset, int length, long sessionWord, long streamWord) {
        int word = offset >>> 3;
        term.put(word, Words.pack(WHOLE, -length));
        VarHandle.storeStoreFence();
        term.put(word + TERM_OFFSET / Long.BYTES, sessionWord);
        term.put(word + STREAM / Long.BYTES, streamWord);
    }

    static void commit(ByteBuffer term, int offset, int length, int kind) {
        Words.release(term, offset, Words.pack(kind, length));
    }

    /** Commits a frame as it was begun. Only its length changes, so a fence and a plain store do, and cost less. */
    static void commitWhole(LongBuffer term, int offset, int length, long reservedValue) {
        if (reservedValue != 0) {
            term.put((offset + RESERVED_VALUE) >>> 3, reservedValue);
        }
        VarHandle.releaseFence();
        term.put(offset >>> 3, Words.pack(WHOLE, length));
    }

    /** Commits a data frame, whose reserved value is still zero. */
    static void commit(ByteBuffer term, int offset, int length, int kind, long reservedValue) {
        if (reservedValue != 0) {
            Words.putLong(term, offset + RESERVED_VALUE, reservedValue);
        }
        commit(term, offset, length, kind);
    }
}
