package dev.morsel.support;

import java.util.Arrays;

/** An immutable set of code points or bytes, for classes too irregular to test by comparisons. */
public final class CodePoints {
    private final int[] bounds;

    /** Creates the set from the first and the last member of each range, in order. */
    public CodePoints(int... bounds) {
        this.bounds = bounds.clone();
    }

    /** Returns whether {@code value} is a member. */
    public boolean contains(int value) {
        int found = Arrays.binarySearch(bounds, value);
        return found >= 0 || ~found % 2 == 1;
    }
}
