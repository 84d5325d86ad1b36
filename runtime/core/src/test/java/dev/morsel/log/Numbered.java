package dev.morsel.log;

import dev.morsel.bytes.Bytes;

/** Messages whose every byte follows from their sender and number, so that a torn one shows. */
final class Numbered {
    static final int MAX_LENGTH = 8192;

    private Numbered() {}

    /** Writes a message at the start of {@code buffer} and returns its length. One in eight needs fragments. */
    static int write(Bytes buffer, int sender, int number) {
        int length = length(sender, number);
        buffer.putInt(0, sender);
        buffer.putInt(4, number);
        for (int at = 8; at < length; at += Long.BYTES) {
            buffer.putLong(at, word(sender, number, at));
        }
        return length;
    }

    static int sender(Bytes buffer, int offset) {
        return buffer.getInt(offset);
    }

    /** Returns the number of a message, having checked all of it. */
    static int number(Bytes buffer, int offset, int length) {
        int sender = sender(buffer, offset);
        int number = buffer.getInt(offset + 4);
        boolean whole = length == length(sender, number);
        for (int at = 8; whole && at < length; at += Long.BYTES) {
            whole = buffer.getLong(offset + at) == word(sender, number, at);
        }
        if (!whole) {
            throw new AssertionError("message " + number + " of sender " + sender + " is torn");
        }
        return number;
    }

    private static int length(int sender, int number) {
        int bits = (int) (word(sender, number, 0) >>> 40);
        return 8 + (bits >>> 3) % (bits % 8 == 0 ? MAX_LENGTH / 8 : 32) * 8;
    }

    private static long word(int sender, int number, int at) {
        long mixed = (Words.pack(sender, number) * 8191 + at + 1) * 0x9E37_79B9_7F4A_7C15L;
        return (mixed ^ (mixed >>> 29)) * 0xBF58_476D_1CE4_E5B9L;
    }
}
