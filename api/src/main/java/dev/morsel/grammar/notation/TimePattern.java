package dev.morsel.grammar.notation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.Span;
import dev.morsel.grammar.TimeFormat;
import dev.morsel.grammar.TimeFormat.Digits;
import dev.morsel.grammar.TimeFormat.Mark;
import dev.morsel.grammar.TimeFormat.Offset;
import dev.morsel.grammar.TimeFormat.Part;
import dev.morsel.grammar.TimeFormat.Quantity;
import dev.morsel.grammar.TimeFormat.Section;
import dev.morsel.grammar.TimeFormat.Valued;
import dev.morsel.grammar.TimeFormat.Word;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Reads the pattern of a {@code @Format}: the letters of {@code DateTimeFormatter} that need no locale or zone. */
public final class TimePattern {
    private static final String LETTERS =
            "The letters are y u M d D E H h a m s S X x Z and p; put other text in 'quotes'.";

    private final Cursor cursor;
    private final Set<Quantity> seen = EnumSet.noneOf(Quantity.class);

    private TimePattern(String pattern) {
        cursor = new Cursor(pattern);
    }

    /**
     * Returns the format for a pattern, or ISO-8601 for an empty one.
     *
     * @throws NotationException if it cannot give an instant, or a date
     */
    public static TimeFormat parse(String pattern, boolean instant) {
        if (pattern.isEmpty()) {
            return new TimeFormat("", instant, iso(instant));
        }
        TimePattern reader = new TimePattern(pattern);
        List<Part> parts = reader.parts(false);
        reader.requireEnough(instant);
        return new TimeFormat(pattern, instant, parts);
    }

    private static List<Part> iso(boolean instant) {
        List<Part> parts =
                new ArrayList<>(new TimePattern(instant ? "yyyy-MM-dd'T'HH:mm:ss" : "yyyy-MM-dd").parts(false));
        if (instant) {
            parts.add(new Section(List.of(new Mark('.'), new Digits(Quantity.NANO, 1, 9, false))));
            parts.add(new Offset(true, true, false));
        }
        return List.copyOf(parts);
    }

    private List<Part> parts(boolean inSection) {
        List<Part> parts = new ArrayList<>();
        while (cursor.peek() != Cursor.END && !(inSection && cursor.peek() == ']')) {
            int start = cursor.position;
            int next = cursor.take();
            if (next == '[' && !inSection) {
                parts.add(new Section(parts(true)));
                cursor.expect("]", "Close the optional section.");
            } else if (next == '[' || next == ']') {
                throw cursor.error(start, "optional sections neither nest nor close twice", "Quote a literal bracket.");
            } else if (next == '\'') {
                addMarks(parts, quoted(start));
            } else if (Ranges.ALPHA.contains(next)) {
                parts.add(valued(start, next));
            } else {
                addMarks(parts, Character.toString(next));
            }
        }
        return List.copyOf(parts);
    }

    private String quoted(int start) {
        if (cursor.acceptTouching("'")) {
            return "'";
        }
        StringBuilder text = new StringBuilder();
        while (!cursor.acceptTouching("'") || cursor.peek() == '\'') {
            if (cursor.peek() == Cursor.END) {
                throw cursor.error(start, "this quote is never closed", "End it with '.");
            }
            text.appendCodePoint(cursor.take());
        }
        return text.toString();
    }

    private static void addMarks(List<Part> parts, String text) {
        for (byte value : text.getBytes(UTF_8)) {
            parts.add(new Mark(value & 0xFF));
        }
    }

    private Valued valued(int start, int letter) {
        int count = run(letter);
        Valued part;
        if (letter != 'p') {
            part = field(start, letter, count);
        } else {
            int padded = cursor.take();
            if (!(field(start, padded, run(padded)) instanceof Digits digits) || digits.max() != count) {
                throw cursor.error(start, "padding must be as wide as its number", "Write it like ppd.");
            }
            part = new Digits(digits.quantity(), count, count, true);
        }
        if (!seen.add(part.quantity())) {
            throw cursor.error(start, "the pattern has this twice", "M is the month and m the minute.");
        }
        return part;
    }

    private int run(int letter) {
        int count = 1;
        for (; letter != Cursor.END && cursor.peek() == letter; count++) {
            cursor.take();
        }
        return count;
    }

    private Valued field(int start, int letter, int count) {
        int most = switch (letter) {
            case 'a' -> 1;
            case 'd', 'H', 'h', 'm', 's' -> 2;
            case 'D', 'X', 'x', 'Z' -> 3;
            case 'y', 'u', 'M', 'E' -> 4;
            case 'S' -> 9;
            case 'Y' -> throw cursor.error(start, "Y is the week-based year", "Write yyyy.");
            default -> throw cursor.error(start, "unknown letter " + cursor.from(start), LETTERS);
        };
        if (count > most) {
            throw cursor.error(start, "too many letters", "Write at most " + most + ".");
        }
        return switch (letter) {
            case 'y', 'u' ->
                count == 2 ? new Digits(Quantity.SHORT_YEAR, 2, 2, false) : new Digits(Quantity.YEAR, 4, 4, false);
            case 'M' -> count > 2 ? new Word(Quantity.MONTH, count == 4) : new Digits(Quantity.MONTH, count, 2, false);
            case 'E' -> new Word(Quantity.WEEKDAY, count == 4);
            case 'a' -> new Word(Quantity.HALF_DAY, true);
            case 'd' -> new Digits(Quantity.DAY, count, 2, false);
            case 'D' -> new Digits(Quantity.DAY_OF_YEAR, count, 3, false);
            case 'H' -> new Digits(Quantity.HOUR, count, 2, false);
            case 'h' -> new Digits(Quantity.CLOCK_HOUR, count, 2, false);
            case 'm' -> new Digits(Quantity.MINUTE, count, 2, false);
            case 's' -> new Digits(Quantity.SECOND, count, 2, false);
            case 'S' -> new Digits(Quantity.NANO, count, count, false);
            case 'Z' -> new Offset(false, false, false);
            default -> new Offset(letter == 'X', count == 3, count == 1);
        };
    }

    private void requireEnough(boolean instant) {
        require(seen.contains(Quantity.YEAR) != seen.contains(Quantity.SHORT_YEAR), "one year", "yyyy or yy");
        boolean month = seen.contains(Quantity.MONTH);
        boolean day = seen.contains(Quantity.DAY);
        require(
                seen.contains(Quantity.DAY_OF_YEAR) ? !month && !day : month && day,
                "a month and its day, or else a day of the year",
                "MM and dd, or DDD alone");
        boolean clock = seen.contains(Quantity.CLOCK_HOUR);
        require(
                clock == seen.contains(Quantity.HALF_DAY) && !(clock && seen.contains(Quantity.HOUR)),
                "a 24-hour clock, or else a 12-hour one with AM or PM",
                "HH, or hh with a");
        boolean hasTime = seen.stream().anyMatch(quantity -> quantity.compareTo(Quantity.HOUR) >= 0);
        require(instant || !hasTime, "no time of day, since it gives a LocalDate", "an Instant component instead");
    }

    private void require(boolean holds, String what, String letters) {
        if (!holds) {
            throw new NotationException(Span.of(cursor.text), "the pattern needs " + what, "Use " + letters + ".");
        }
    }
}
