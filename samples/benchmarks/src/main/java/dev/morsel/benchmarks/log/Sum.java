package dev.morsel.benchmarks.log;

/** A total that one thread adds to. Its padding keeps it off the cache lines that the other thread touches. */
@SuppressWarnings("unused")
final class Sum {
    // Fields of one size keep their order.
    private long p0, p1, p2, p3, p4, p5, p6, p7;
    private long total;
    private long q0, q1, q2, q3, q4, q5, q6, q7;

    /** Returns the new total. */
    long add(long value) {
        total += value;
        return total;
    }

    long total() {
        return total;
    }

    /** Throws unless the messages numbered 1 to {@code count} were all added. */
    void check(long count) {
        long expected = count % 2 == 0 ? count / 2 * (count + 1) : (count + 1) / 2 * count;
        if (total != expected) {
            throw new IllegalStateException(count + " messages add up to " + total + ", not " + expected);
        }
    }
}
