package dev.morsel.benchmarks.accesslog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;

/**
 * The combined format by hand, for speed alone: one pass with no search for line ends, 8 bytes at a time, and a cache
 * of the last date. It checks what the generated parser checks: punctuation, digits, the calendar, overflow and UTF-8.
 */
public final class HandWrittenAccessLog {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = ONES << 7;
    private static final long ZEROS = '0' * ONES;
    private static final int WINDOW = 64 * 1024;
    /** Room for the reads that run past a line's end. */
    private static final int SLACK = 64;

    private static final int TIME_LENGTH = "[17/May/2015:10:05:03 +0000] \"".length();
    private static final long ANONYMOUS = word(" - - \0\0\0");
    private static final long STATUS_SHAPE = word(" 000 \0\0\0");
    private static final long DAY_SHAPE = word("[00/\0\0\0/");
    private static final long YEAR_SHAPE = word("0000:\0\0\0");
    private static final long CLOCK_SHAPE = word("00:00:00");
    private static final long ZONE_SHAPE = word("0000] \"\0");

    private final byte[] window = new byte[WINDOW + SLACK];
    /** The last date's text is "[17/May/" and "2015:". */
    private long dayAndMonth = word("[01/Jan/");

    private long year = word("1970:\0\0\0");
    private long midnight;
    private int escapes;
    private long digest;

    /** For a benchmark's state. */
    public HandWrittenAccessLog() {}

    /** Returns the {@link AccessLog#digest} of all lines, each of which must end in LF. */
    public long digest(InputStream in) throws IOException {
        digest = 0;
        int kept = 0;
        for (int read; (read = in.read(window, kept, WINDOW - kept)) > 0; ) {
            int filled = kept + read;
            int end = filled;
            while (end > 0 && window[end - 1] != '\n') {
                end--;
            }
            for (int at = 0; at < end; ) {
                at = line(window, at);
            }
            kept = filled - end;
            System.arraycopy(window, end, window, 0, kept);
        }
        require(kept == 0);
        return digest;
    }

    private int line(byte[] in, int start) {
        int hostEnd = wordEnd(in, start);
        int user = 1;
        int at = hostEnd + " - - ".length();
        if (load(in, hostEnd) << 24 != ANONYMOUS << 24) {
            int userStart = wordEnd(in, hostEnd + 1) + 1;
            at = wordEnd(in, userStart) + 1;
            user = at - 1 - userStart;
        }
        long time = epochSecond(in, at);
        at += TIME_LENGTH;
        int end = quoteEnd(in, at);
        int request = end - at - escapes;

        long digits = load(in, end + 1) ^ STATUS_SHAPE;
        require(isShaped(digits & 0xFF_FFFF_FFFFL, 0x00_FFFF_FF00L));
        int status = byteOf(digits, 1) * 100 + byteOf(digits, 2) * 10 + byteOf(digits, 3);
        at = end + 6;
        long bytes = 0;
        digits = load(in, at) ^ ZEROS;
        int count = Long.numberOfTrailingZeros(((digits + 0x76 * ONES) | digits) & HIGH_BITS) >>> 3;
        if (count == 0) {
            require(in[at++] == '-');
        } else {
            bytes = eightDigits(digits << (64 - 8 * count));
            for (at += count; count == 8 && in[at] >= '0' && in[at] <= '9'; at++) {
                bytes = Math.addExact(Math.multiplyExact(bytes, 10), in[at] - '0');
            }
        }

        require(in[at] == ' ' && in[at + 1] == '"');
        end = quoteEnd(in, at + 2);
        int referrer = end - at - 2 - escapes;
        require(in[end + 1] == ' ' && in[end + 2] == '"');
        at = end + 3;
        end = quoteEnd(in, at);
        require(in[end + 1] == '\n');
        digest = AccessLog.digest(
                digest, hostEnd - start, user, time, request, status, bytes, referrer, end - at - escapes);
        return end + 2;
    }

    /** Returns where the space after a word is. */
    private static int wordEnd(byte[] in, int start) {
        int at = start;
        while (true) {
            long word = load(in, at);
            long stops = ((word - 0x21 * ONES) | word) & HIGH_BITS;
            if (stops == 0) {
                at += 8;
                continue;
            }
            at += Long.numberOfTrailingZeros(stops) >>> 3;
            if (in[at] == ' ') {
                require(at > start);
                return at;
            }
            at = skipUnusual(in, at);
        }
    }

    /** Returns where the closing quote is, and counts the escapes that shorten the text. */
    private int quoteEnd(byte[] in, int start) {
        int at = start;
        escapes = 0;
        while (true) {
            long word = load(in, at);
            // Flipping one bit puts the quote next to the control characters, so one subtraction finds them all.
            long stops = (((word ^ (2 * ONES)) - 0x21 * ONES) | ((word ^ ('\\' * ONES)) - ONES) | word) & HIGH_BITS;
            if (stops == 0) {
                at += 8;
                continue;
            }
            at += Long.numberOfTrailingZeros(stops) >>> 3;
            if (in[at] == '"') {
                return at;
            }
            if (in[at] == '\\' && (in[at + 1] == '"' || in[at + 1] == '\\')) {
                escapes++;
                at += 2;
            } else {
                at = skipUnusual(in, at);
            }
        }
    }

    private static int skipUnusual(byte[] in, int at) {
        require(in[at] != '\n' && in[at] != '\r');
        int end = at;
        while (in[end] < 0) {
            end++;
        }
        if (end == at) {
            return at + 1;
        }
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(in, at, end - at));
            return end;
        } catch (CharacterCodingException e) {
            throw new IllegalArgumentException("not UTF-8", e);
        }
    }

    /** Reads {@code [17/May/2015:10:05:03 +0000] "}. */
    private long epochSecond(byte[] in, int at) {
        long first = load(in, at);
        long second = load(in, at + 8) & 0xFF_FFFF_FFFFL;
        if (first != dayAndMonth || second != year) {
            changeDate(first, second);
        }
        long clock = load(in, at + 13) ^ CLOCK_SHAPE;
        long zone = (load(in, at + 23) ^ ZONE_SHAPE) & (-1L >>> 8);
        int sign = in[at + 22];
        require(isShaped(clock, 0xFFFF_00FF_FF00_FFFFL) && isShaped(zone, 0xFFFF_FFFFL));
        require(in[at + 21] == ' ' && (sign == '+' || sign == '-'));
        clock = clock * 10 + (clock >>> 8);
        zone = zone * 10 + (zone >>> 8);
        int offset = byteOf(zone, 0) * 3600 + byteOf(zone, 2) * 60;
        require(byteOf(clock, 0) < 24 && byteOf(clock, 3) < 60 && byteOf(clock, 6) < 60);
        require(byteOf(zone, 2) < 60 && offset <= 18 * 3600);
        return midnight
                + byteOf(clock, 0) * 3600L
                + byteOf(clock, 3) * 60L
                + byteOf(clock, 6)
                + (sign == '-' ? offset : -offset);
    }

    private void changeDate(long first, long second) {
        long day = (first ^ DAY_SHAPE) & 0xFF00_0000_FFFF_FFFFL;
        long digits = second ^ YEAR_SHAPE;
        require(isShaped(day, 0xFF_FF00L) && isShaped(digits, 0xFFFF_FFFFL));
        int fullYear = (int) eightDigits(digits << 32);
        long epochDay = Dates.epochDay(
                fullYear, Dates.month((int) (first >>> 32) & 0xFF_FFFF), byteOf(day, 1) * 10 + byteOf(day, 2));
        require(epochDay != Dates.INVALID && fullYear > 1677 && fullYear < 2262);
        dayAndMonth = first;
        year = second;
        midnight = epochDay * 86_400;
    }

    /** Takes text XOR its pattern: the bytes that {@code digits} marks must be 0 to 9, and the others 0. */
    private static boolean isShaped(long difference, long digits) {
        return ((difference & ~digits) | (((difference + 0x76 * ONES) | difference) & HIGH_BITS)) == 0;
    }

    private static long eightDigits(long digits) {
        long pairs = (digits * 10 + (digits >>> 8)) & 0x00FF_00FF_00FF_00FFL;
        long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000_FFFF_0000_FFFFL;
        return (fours * 10_000 + (fours >>> 32)) & 0xFFFF_FFFFL;
    }

    private static int byteOf(long word, int index) {
        return (int) (word >>> (8 * index)) & 0xFF;
    }

    private static long load(byte[] in, int at) {
        return (long) LONGS.get(in, at);
    }

    private static long word(String eightCharacters) {
        return load(eightCharacters.getBytes(UTF_8), 0);
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException("not in the combined format");
        }
    }
}
