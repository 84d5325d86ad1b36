package dev.morsel.benchmarks.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** FIX as engines read it: a byte at a time, since its values are short, into a reused table of fields. */
final class HandWrittenFix {
    private static final byte SOH = 1;
    private static final byte[] BEGIN = "8=FIX.4.4\0019=".getBytes(UTF_8);
    private static final int MAX_FIELDS = 256;

    private final int[] tags = new int[MAX_FIELDS];
    private final int[] starts = new int[MAX_FIELDS];
    private final int[] ends = new int[MAX_FIELDS];
    private int count;
    private int checksum;
    private int position;

    long digest(byte[] in) {
        long digest = 0;
        for (position = 0; position < in.length; ) {
            parse(in);
            for (int i = 0; i < count; i++) {
                digest = digest * 31 + tags[i] + ends[i] - starts[i];
            }
            digest += checksum;
        }
        return digest;
    }

    private void parse(byte[] in) {
        require(Arrays.equals(in, position, position + BEGIN.length, BEGIN, 0, BEGIN.length));
        position += BEGIN.length;
        int length = number(in, SOH);
        int end = position + length;
        for (count = 0; position < end; count++) {
            tags[count] = number(in, '=');
            int at = position;
            while (in[at] != SOH) {
                at++;
            }
            require(at > position);
            starts[count] = position;
            ends[count] = at;
            position = at + 1;
        }
        require(position == end && number(in, '=') == 10);
        checksum = number(in, SOH);
        require(position == end + "10=000\1".length());
    }

    private int number(byte[] in, int terminator) {
        int at = position;
        int value = 0;
        for (int digit; (digit = in[at] - '0') >= 0 && digit <= 9; at++) {
            value = value * 10 + digit;
        }
        require(at > position && at - position < 10 && in[at] == terminator);
        position = at + 1;
        return value;
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException("not a FIX message");
        }
    }
}
