package dev.morsel.log;

import dev.morsel.bytes.Bytes;
import java.nio.LongBuffer;

/**
 * Copies a message into its frame. A bulk copy's wide loads stall on the narrow stores that just built the message, so a
 * short one goes by words. Setting up a loop would cost as much as the copy.
 */
final class Payloads {
    private static final int SHORT = 64;

    private Payloads() {}

    /** Copies to the aligned offset {@code at} of a term, which {@code words} and {@code term} both show. */
    static void copy(LongBuffer words, Bytes term, int at, Bytes source, int offset, int length) {
        int done = 0;
        if (length < SHORT) {
            if ((length & 32) != 0) {
                copyFourWords(words, at, source, offset);
                done = 32;
            }
            if ((length & 16) != 0) {
                copyTwoWords(words, at + done, source, offset + done);
                done += 16;
            }
            if ((length & 8) != 0) {
                words.put((at + done) >>> 3, source.getLong(offset + done));
                done += 8;
            }
        }
        if (done < length) {
            term.putBytes(at + done, source, offset + done, length - done);
        }
    }

    /** Reads first, as a read of the source between two writes would make the JIT repeat their checks. */
    private static void copyFourWords(LongBuffer words, int at, Bytes source, int offset) {
        long first = source.getLong(offset);
        long second = source.getLong(offset + 8);
        long third = source.getLong(offset + 16);
        long fourth = source.getLong(offset + 24);
        int word = at >>> 3;
        words.put(word + 3, fourth).put(word + 2, third).put(word + 1, second).put(word, first);
    }

    private static void copyTwoWords(LongBuffer words, int at, Bytes source, int offset) {
        long first = source.getLong(offset);
        long second = source.getLong(offset + Long.BYTES);
        words.put(at >>> 3, first).put((at >>> 3) + 1, second);
    }
}
