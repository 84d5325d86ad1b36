package dev.morsel.grammar;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of code points or bytes, kept as sorted ranges that do not touch. */
public final class Ranges {
    public static final Ranges NONE = new Ranges(new int[0]);
    public static final Ranges ALL = range(0, Character.MAX_CODE_POINT);
    public static final Ranges ASCII = range(0, 0x7F);
    public static final Ranges BYTES = range(0, 0xFF);
    public static final Ranges DIGIT = range('0', '9');
    public static final Ranges HEX = DIGIT.union(range('a', 'f')).union(range('A', 'F'));
    public static final Ranges ALPHA = range('a', 'z').union(range('A', 'Z'));
    public static final Ranges SPACE = of(" \t");
    public static final Ranges WHITESPACE = of(" \t\r\n");

    /** Each range's first member, then the value after its last. */
    private final int[] edges;

    private Ranges(int[] edges) {
        this.edges = edges;
    }

    /** Returns the values from {@code first} to {@code last}, both included. */
    public static Ranges range(int first, int last) {
        return new Ranges(first > last ? new int[0] : new int[] {first, last + 1});
    }

    /** Returns the set of one value. */
    public static Ranges of(int member) {
        return range(member, member);
    }

    /** Returns the code points of {@code members}. */
    public static Ranges of(String members) {
        return members.codePoints().mapToObj(Ranges::of).reduce(NONE, Ranges::union);
    }

    public Ranges union(Ranges other) {
        return combine(other, (mine, theirs) -> mine || theirs);
    }

    public Ranges intersect(Ranges other) {
        return combine(other, (mine, theirs) -> mine && theirs);
    }

    public Ranges minus(Ranges other) {
        return combine(other, (mine, theirs) -> mine && !theirs);
    }

    /** Returns every code point that is not here. */
    public Ranges complement() {
        return ALL.minus(this);
    }

    public boolean contains(int value) {
        int found = Arrays.binarySearch(edges, value);
        return found >= 0 ? found % 2 == 0 : ~found % 2 == 1;
    }

    public boolean containsAll(Ranges other) {
        return other.minus(this).isEmpty();
    }

    public boolean overlaps(Ranges other) {
        return !intersect(other).isEmpty();
    }

    public boolean isEmpty() {
        return edges.length == 0;
    }

    /** Returns the number of members. */
    public int size() {
        int size = 0;
        for (int i = 0; i < edges.length; i += 2) {
            size += edges[i + 1] - edges[i];
        }
        return size;
    }

    /** Returns the number of ranges. */
    public int count() {
        return edges.length / 2;
    }

    /** Returns the least member of a range. */
    public int first(int range) {
        return edges[2 * range];
    }

    /** Returns the greatest member of a range. */
    public int last(int range) {
        return edges[2 * range + 1] - 1;
    }

    /** Returns the members in order. */
    public IntStream members() {
        return IntStream.range(0, count()).flatMap(i -> IntStream.rangeClosed(first(i), last(i)));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ranges ranges && Arrays.equals(edges, ranges.edges);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(edges);
    }

    /** Returns the set as a class of the notation. */
    @Override
    public String toString() {
        if (equals(ALL)) {
            return ".";
        }
        boolean negated = contains(Character.MAX_CODE_POINT);
        Ranges listed = negated ? complement() : this;
        StringBuilder text = new StringBuilder(negated ? "[^" : "[");
        for (int i = 0; i < listed.count(); i++) {
            text.append(show(listed.first(i)));
            if (listed.last(i) > listed.first(i)) {
                text.append(listed.last(i) > listed.first(i) + 1 ? "-" : "").append(show(listed.last(i)));
            }
        }
        return text.append(']').toString();
    }

    private static String show(int member) {
        if (member < ' ' || member > '~') {
            return Printable.hex(member);
        }
        return ("[]^-\\".indexOf(member) >= 0 ? "\\" : "") + (char) member;
    }

    private interface Membership {
        boolean test(boolean mine, boolean theirs);
    }

    private Ranges combine(Ranges other, Membership membership) {
        int[] result = new int[edges.length + other.edges.length];
        int size = 0;
        int mine = 0;
        int theirs = 0;
        while (mine < edges.length || theirs < other.edges.length) {
            int myEdge = mine < edges.length ? edges[mine] : Integer.MAX_VALUE;
            int theirEdge = theirs < other.edges.length ? other.edges[theirs] : Integer.MAX_VALUE;
            int edge = Math.min(myEdge, theirEdge);
            mine += myEdge == edge ? 1 : 0;
            theirs += theirEdge == edge ? 1 : 0;
            if (membership.test(mine % 2 == 1, theirs % 2 == 1) != (size % 2 == 1)) {
                result[size++] = edge;
            }
        }
        return new Ranges(Arrays.copyOf(result, size));
    }
}
