package dev.morsel.dsl;

import dev.morsel.grammar.Printable;
import dev.morsel.grammar.Ranges;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of code points. Where bytes are read, it is a set of their values, from 0 to 255. As a rule, it
 * matches one member.
 *
 * <pre>{@code
 * CharSet word = CharSet.range('a', 'z').union(CharSet.of("_-")).named("a word character");
 * }</pre>
 */
public final class CharSet extends Rule {
    /** The ASCII digits. */
    public static final CharSet DIGIT = new CharSet(Ranges.DIGIT, null);

    /** The hex digits, in either case. */
    public static final CharSet HEX = new CharSet(Ranges.HEX, null);

    /** The ASCII letters. */
    public static final CharSet ALPHA = new CharSet(Ranges.ALPHA, null);

    /** The ASCII letters and digits. */
    public static final CharSet ALNUM = ALPHA.union(DIGIT);

    /** Blank and tab. */
    public static final CharSet SPACE = new CharSet(Ranges.SPACE, null);

    /** Blank, tab, CR and LF. */
    public static final CharSet WS = new CharSet(Ranges.WHITESPACE, null);

    /** Everything. */
    public static final CharSet ANY = new CharSet(Ranges.ALL, null);

    private static final Map<Ranges, String> BUILT_IN = Map.of(
            DIGIT.members,
            "digit",
            HEX.members,
            "hex",
            ALPHA.members,
            "alpha",
            ALNUM.members,
            "alnum",
            SPACE.members,
            "space",
            WS.members,
            "ws");
    private static final int BYTE_VALUES = 256;

    private final Ranges members;
    private final @Nullable String name;
    private final boolean[] bytes = new boolean[BYTE_VALUES];

    private CharSet(Ranges members, @Nullable String name) {
        this.members = members;
        this.name = name;
        members.intersect(Ranges.BYTES).members().forEach(member -> bytes[member] = true);
    }

    /** Returns the set of the code points in {@code members}: {@code CharSet.of("ab")} is {@code [ab]}. */
    public static CharSet of(String members) {
        return new CharSet(Ranges.of(members), null);
    }

    /** Returns the set of one character: {@code CharSet.of(',')} is {@code [,]}. */
    public static CharSet of(char member) {
        return range(member, member);
    }

    /** Returns the set of these code points or byte values: {@code CharSet.of(0, 0xFF)} is {@code [\x00\xFF]}. */
    public static CharSet of(int... members) {
        Ranges all = Ranges.NONE;
        for (int member : members) {
            all = all.union(Ranges.of(requireCodePoint(member)));
        }
        return new CharSet(all, null);
    }

    /** Returns a range of characters, with both its ends: {@code CharSet.range('a', 'f')} is {@code [a-f]}. */
    public static CharSet range(char first, char last) {
        return range((int) first, (int) last);
    }

    /** Returns a range of code points or bytes: {@code CharSet.range(0x80, 0xFF)} is {@code [\x80-\xFF]}. */
    public static CharSet range(int first, int last) {
        if (requireCodePoint(first) > requireCodePoint(last)) {
            throw new IllegalArgumentException(
                    "the range from " + Ranges.of(first) + " to " + Ranges.of(last) + " runs backwards");
        }
        return new CharSet(Ranges.range(first, last), null);
    }

    /** Returns what is in either set: {@code DIGIT.union(CharSet.of('_'))} is {@code [0-9_]}. */
    public CharSet union(CharSet other) {
        return new CharSet(members.union(other.members), null);
    }

    /** Returns all that is not in this set: {@code DIGIT.complement()} is {@code [^0-9]}. */
    public CharSet complement() {
        return new CharSet(members.complement(), null);
    }

    /** Returns the same members, which errors call {@code name}: {@code HEX.named("a nibble")} is {@code a nibble}. */
    public CharSet named(String name) {
        return new CharSet(members, Printable.escape(name));
    }

    /** Returns whether a code point, or a byte's value from 0 to 255, is a member. Allocates nothing. */
    public boolean contains(int value) {
        return (value >= 0 && value < BYTE_VALUES) ? bytes[value] : members.contains(value);
    }

    /** Returns whether a character is a member. */
    public boolean contains(char character) {
        return contains((int) character);
    }

    /** Returns whether a byte, taken as unsigned, is a member. */
    public boolean contains(byte value) {
        return bytes[value & 0xFF];
    }

    /** Sets are equal when their members are, whatever their names. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CharSet set && members.equals(set.members);
    }

    @Override
    public int hashCode() {
        return members.hashCode();
    }

    /** Returns the name, or else the set as a class of the notation. */
    @Override
    public String toString() {
        return name != null ? name : notation();
    }

    Optional<String> name() {
        return Optional.ofNullable(name);
    }

    String notation() {
        return members.isEmpty() ? "(!'')" : BUILT_IN.getOrDefault(members, members.toString());
    }

    private static int requireCodePoint(int value) {
        if (!Character.isValidCodePoint(value)) {
            throw new IllegalArgumentException(value + " is not a code point; for a byte b, pass b & 0xFF");
        }
        return value;
    }
}
