package dev.morsel.support;

/**
 * A bit for each byte of some whole lines, set where a quoted string may stop. Making it takes loops with no branch in
 * them, two of which HotSpot compiles to vector instructions. A string's end is then found 64 bytes at a time.
 */
final class Survey {
    /** The most bytes that a survey covers, so that all of it stays in the processor's first cache. */
    static final int MAX_LENGTH = 8192;

    /** A block is the 64 bytes whose bits make one word. There is one more, for the bytes after the last whole word. */
    private static final int MAX_BLOCKS = MAX_LENGTH / Long.SIZE + 1;

    private final long[] marks = new long[MAX_BLOCKS * Long.BYTES];
    private final long[] blocks = new long[MAX_BLOCKS];
    private final byte[] stops = new byte[(MAX_BLOCKS + 1) * Long.BYTES];
    private int start;

    /**
     * Marks the first quote, backslash, control character or high byte of a word, any later one, and perhaps others.
     * Flipping one bit puts the quote next to the control characters. One test or the other finds each high byte.
     */
    static long stopsIn(long word) {
        return (Scan.roughlyBelow(word ^ Scan.ONES * 2, ' ' + 1) | Scan.roughlyEqual(word, '\\')) & Scan.HIGH;
    }

    /** Surveys a range that ends with a line end. */
    void make(byte[] bytes, int from, int to) {
        int words = (to - from) / Long.BYTES;
        int count = words / Long.BYTES + 1;
        mark(bytes, from, words, marks);
        marks[words] = stopsIn(Scan.word(bytes, from + words * Long.BYTES));
        gather(marks, count, blocks);
        transpose(blocks, count, stops);
        start = from;
    }

    /** Returns the first position from {@code from} on that has a bit. The last line end has one. */
    int nextStop(int from) {
        int offset = from - start;
        int at = offset >>> 3;
        long bits = Scan.wholeWord(stops, at) >>> (offset & 7);
        if (bits != 0) {
            return from + Long.numberOfTrailingZeros(bits);
        }
        do {
            at += Long.BYTES;
            bits = Scan.wholeWord(stops, at);
        } while (bits == 0);
        return start + (at << 3) + Long.numberOfTrailingZeros(bits);
    }

    private static void mark(byte[] bytes, int from, int words, long[] marks) {
        for (int i = 0; i < words; i++) {
            marks[i] = stopsIn(Scan.wholeWord(bytes, from + i * Long.BYTES));
        }
    }

    /** Puts the mark of byte j of a block's word k into bit k of byte j. */
    private static void gather(long[] marks, int count, long[] blocks) {
        for (int i = 0; i < count; i++) {
            int at = i * Long.BYTES;
            long four = ((marks[at] >>> 1 | marks[at + 1]) >>> 1 | marks[at + 2]) >>> 1 | marks[at + 3];
            long six = (four >>> 1 | marks[at + 4]) >>> 1 | marks[at + 5];
            blocks[i] = (six >>> 1 | marks[at + 6]) >>> 1 | marks[at + 7];
        }
    }

    /** Moves bit k of byte j to bit j of byte k, by swapping ever larger squares. */
    private static void transpose(long[] blocks, int count, byte[] stops) {
        for (int i = 0; i < count; i++) {
            long bits = swap(blocks[i], 7, 0x00AA00AA00AA00AAL);
            bits = swap(bits, 14, 0x0000CCCC0000CCCCL);
            LittleEndian.putLong(stops, i * Long.BYTES, swap(bits, 28, 0x00000000F0F0F0F0L));
        }
    }

    private static long swap(long bits, int distance, long mask) {
        long changed = (bits ^ bits >>> distance) & mask;
        return bits ^ changed ^ changed << distance;
    }
}
