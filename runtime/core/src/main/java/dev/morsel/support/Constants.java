package dev.morsel.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds an enum's constant by its spelling or its code. A constant is given as the tape stores it: its code in the high
 * half and its ordinal in the low.
 */
public final class Constants {
    /** No constant: no ordinal is negative. */
    static final long NONE = -1;

    /** A constant's code and spellings. */
    public record Constant(int code, boolean ignoreCase, List<String> tokens) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves this class.
    private record Token(byte[] bytes, boolean ignoreCase, long constant) {}

    private static final int BUCKETS = 64;

    private final Token[][] tokens = new Token[BUCKETS][];
    private final long[] byCode;
    private final int fallback;

    /** Creates the table from constants in ordinal order. {@code fallback} is an ordinal, or -1. */
    public Constants(int fallback, Constant... constants) {
        this.fallback = fallback;
        long[] stored = IntStream.range(0, constants.length)
                .mapToLong(ordinal -> (long) constants[ordinal].code() << 32 | ordinal)
                .toArray();
        byCode = Arrays.stream(stored).sorted().toArray();
        List<Token> all = new ArrayList<>();
        for (long constant : stored) {
            Constant written = constants[(int) constant];
            written.tokens().forEach(text -> all.add(new Token(text.getBytes(UTF_8), written.ignoreCase(), constant)));
        }
        all.sort(Comparator.comparing(Token::ignoreCase));
        Arrays.setAll(
                tokens,
                bucket -> all.stream()
                        .filter(token -> bucket(token.bytes(), 0, token.bytes().length) == bucket)
                        .toArray(Token[]::new));
    }

    /** Returns a constant for the constructor. */
    public static Constant of(int code, boolean ignoreCase, String... tokens) {
        return new Constant(code, ignoreCase, List.of(tokens));
    }

    long byToken(byte[] text, int from, int to) {
        for (Token token : tokens[bucket(text, from, to)]) {
            if (token.bytes().length == to - from && spells(token, text, from)) {
                return token.constant();
            }
        }
        return NONE;
    }

    /** An unknown code gives the fallback's ordinal, and keeps its own value for conditions. */
    long byCode(long code) {
        int found = Arrays.binarySearch(byCode, code << 32);
        int at = found < 0 ? ~found : found;
        if (at < byCode.length && byCode[at] >> 32 == code) {
            return byCode[at];
        }
        return fallback < 0 ? NONE : code << 32 | fallback;
    }

    private static int bucket(byte[] text, int from, int to) {
        return from == to ? 0 : ((text[from] | 0x20) + 7 * (text[to - 1] | 0x20) + to - from) & (BUCKETS - 1);
    }

    private static boolean spells(Token token, byte[] text, int from) {
        byte[] bytes = token.bytes();
        for (int i = 0; i < bytes.length; i++) {
            int lower = bytes[i] | 0x20;
            boolean folds = token.ignoreCase() && lower >= 'a' && lower <= 'z';
            if (folds ? (text[from + i] | 0x20) != lower : text[from + i] != bytes[i]) {
                return false;
            }
        }
        return true;
    }
}
