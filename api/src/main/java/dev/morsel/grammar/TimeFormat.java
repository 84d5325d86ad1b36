package dev.morsel.grammar;

import java.util.List;

/**
 * How a date or an instant is written.
 *
 * @param pattern the user's pattern, or empty for ISO-8601
 * @param instant whether it gives epoch nanoseconds, not epoch days
 */
public record TimeFormat(String pattern, boolean instant, List<Part> parts) {
    /** Returns what errors call it. */
    public String description() {
        String kind = instant ? "time" : "date";
        return pattern.isEmpty() ? "an ISO-8601 " + kind : "a " + kind + " as " + Printable.escape(pattern);
    }

    /** Returns whether the pattern has a part that tells {@code quantity}. */
    public boolean has(Quantity quantity) {
        return has(parts, quantity);
    }

    private static boolean has(List<Part> parts, Quantity quantity) {
        // By index, since the interpreter asks this and must not allocate.
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i) instanceof Section section
                    ? has(section.parts(), quantity)
                    : parts.get(i) instanceof Valued valued && valued.quantity() == quantity) {
                return true;
            }
        }
        return false;
    }

    /** What a part of the text tells. */
    public enum Quantity {
        YEAR(0),
        /** From 2000. */
        SHORT_YEAR(0),
        MONTH(1),
        DAY(1),
        DAY_OF_YEAR(1),
        /** From 1 for Monday; 0 where the text has none. */
        WEEKDAY(0),
        HOUR(0),
        CLOCK_HOUR(12),
        /** 1 before noon, 2 after. */
        HALF_DAY(1),
        MINUTE(0),
        SECOND(0),
        NANO(0),
        /** In seconds. */
        OFFSET(0);

        private final int whenAbsent;

        Quantity(int whenAbsent) {
            this.whenAbsent = whenAbsent;
        }

        /** Returns its value where the text leaves it out. */
        public int whenAbsent() {
            return whenAbsent;
        }
    }

    /** A piece of a pattern. */
    public sealed interface Part {}

    /** A piece that gives a quantity. */
    public sealed interface Valued extends Part {
        Quantity quantity();
    }

    /** One fixed byte. */
    public record Mark(int value) implements Part {}

    /** From {@code min} to {@code max} digits; {@code padded} allows blanks in place of leading ones. */
    public record Digits(Quantity quantity, int min, int max, boolean padded) implements Valued {}

    /** The English name of a month, a weekday or a half of the day. */
    public record Word(Quantity quantity, boolean full) implements Valued {}

    /** An offset from UTC: {@code +HHMM}, with a colon, or with optional minutes; {@code zulu} allows {@code Z}. */
    public record Offset(boolean zulu, boolean colon, boolean minutesOptional) implements Valued {
        @Override
        public Quantity quantity() {
            return Quantity.OFFSET;
        }
    }

    /** Parts that the text may leave out together. */
    public record Section(List<Part> parts) implements Part {}
}
