package dev.morsel.parse;

import dev.morsel.bytes.Slice;
import dev.morsel.dsl.Capture;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.parse.CaptureTable.Entry;
import dev.morsel.support.Decimals;
import dev.morsel.support.Engine;
import dev.morsel.support.Regions;
import dev.morsel.support.TapeView;
import dev.morsel.support.Text;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a {@link RuleParser} matched, read through the rule's captures without allocating. It is valid until the parser
 * parses again.
 *
 * <p>A capture holds a number if it is around a binary number, or if an integer expression reads it; otherwise it holds
 * text. One that matched several times has a value for each, and calls without an index read the first. Reading one
 * that did not match throws {@link java.util.NoSuchElementException}; passing one that the rule does not have throws
 * {@link IllegalArgumentException}. Text that does not convert throws {@link ParseException}, with its position.
 */
public final class Match extends TapeView implements View {
    private final CaptureTable captures;
    private final boolean binary;

    /** For conversions, which must not move a slice that the caller holds. */
    private final Text scratch = new Text();

    Match(Engine engine, Plan plan) {
        super(engine, "Match");
        Unit type = plan.program().unit(0);
        captures = new CaptureTable(type, plan.layout(type));
        binary = type.definition().binary();
    }

    /** Returns whether the capture matched. */
    public boolean has(Capture capture) {
        return count(capture) > 0;
    }

    /** Returns how many times the capture matched. */
    public int count(Capture capture) {
        return count(captures.find(capture));
    }

    /** Returns the captured text, which Kotlin writes as {@code match[capture]}. A quoted string is decoded. */
    public Slice get(Capture capture) {
        return get(capture, 0);
    }

    /** Returns one of the captured texts. The slice is valid until this capture is next asked for one. */
    public Slice get(Capture capture, int index) {
        Entry entry = captures.find(capture);
        if (!entry.isText) {
            throw misread(entry, "text");
        }
        return slice(this, entry.text, stored(entry, index));
    }

    /** Returns the captured number, or text in decimal with an optional sign. */
    public int intValue(Capture capture) {
        return intValue(capture, 0);
    }

    /** Returns one of the captured numbers. A binary one that does not fit throws {@link ArithmeticException}. */
    public int intValue(Capture capture, int index) {
        Entry entry = captures.find(capture);
        long value = integer(entry, index, 10);
        if (value != (int) value) {
            throw tooWide(entry, index, value);
        }
        return (int) value;
    }

    /** Returns the captured number, or text in decimal with an optional sign. */
    public long longValue(Capture capture) {
        return longValue(capture, 0);
    }

    /** Returns one of the captured numbers. */
    public long longValue(Capture capture, int index) {
        return integer(captures.find(capture), index, 10);
    }

    /** Returns one of the captured numbers, reading text in a radix from 2 to 36. */
    public long longValue(Capture capture, int index, int radix) {
        if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
            throw new IllegalArgumentException("a radix is from 2 to 36, not " + radix);
        }
        return integer(captures.find(capture), index, radix);
    }

    /** Returns the captured number, or decimal text as {@link Double#parseDouble} rounds it. */
    public double doubleValue(Capture capture) {
        return doubleValue(capture, 0);
    }

    /** Returns one of the captured numbers. */
    public double doubleValue(Capture capture, int index) {
        Entry entry = captures.find(capture);
        long stored = stored(entry, index);
        if (!entry.isText) {
            return entry.isReal ? Double.longBitsToDouble(stored) : (double) stored;
        }
        Slice text = slice(this, scratch, stored);
        int from = Regions.offset(text);
        long bits = Decimals.doubleBits(arrayOf(text), from, from + text.length());
        if (bits == Decimals.MALFORMED) {
            throw notANumber(entry, stored, "it is not a number");
        }
        return Double.longBitsToDouble(bits);
    }

    /** Returns what {@code mapper} makes of this match, such as an object of your own to keep. */
    public <T> T map(Function<? super Match, ? extends T> mapper) {
        return mapper.apply(this);
    }

    /**
     * Returns an unmodifiable copy to keep, by capture name, in the rule's order. A value is a {@code String}, or for
     * binary input a {@code Slice}; a {@code Long}; a {@code Double}; or a {@code List} of those, if the capture can
     * match more than once. Any other capture that did not match is left out.
     */
    @Override
    public Map<String, Object> toRecord() {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Entry entry : captures.entries) {
            int count = count(entry);
            if (entry.isList) {
                values.put(
                        entry.name,
                        IntStream.range(0, count)
                                .mapToObj(i -> copyOf(entry, i))
                                .toList());
            } else if (count > 0) {
                values.put(entry.name, copyOf(entry, 0));
            }
        }
        return Collections.unmodifiableMap(values);
    }

    @Override
    public String toString() {
        return isValid(this) ? "Match" + toRecord() : "Match (no longer valid)";
    }

    private int count(Entry entry) {
        if (entry.isList) {
            return count(this, entry.slot);
        }
        return (slot(this, entry.presenceSlot) & entry.presenceMask) == entry.presenceMask ? 1 : 0;
    }

    private long stored(Entry entry, int index) {
        if (entry.isList) {
            require(index != 0 || count(entry) > 0, entry);
            return element(this, entry.cells, entry.slot, index);
        }
        require(entry.presenceMask == 0 || count(entry) > 0, entry);
        Objects.checkIndex(index, 1);
        return slot(this, entry.slot);
    }

    private void require(boolean present, Entry entry) {
        if (!present) {
            throw absent(this, entry.name);
        }
    }

    private long integer(Entry entry, int index, int radix) {
        if (entry.isReal) {
            throw misread(entry, "an integer");
        }
        long stored = stored(entry, index);
        if (!entry.isText) {
            return stored;
        }
        Slice text = slice(this, scratch, stored);
        byte[] array = arrayOf(text);
        int from = Regions.offset(text);
        int to = from + text.length();
        long value = Decimals.parseLong(array, from, to, radix, 0, Long.MIN_VALUE);
        if (value == Long.MIN_VALUE && Decimals.parseLong(array, from, to, radix, 0, 0) == 0) {
            throw notANumber(entry, stored, "it is not an integer of at most 64 bits");
        }
        return value;
    }

    private Object copyOf(Entry entry, int index) {
        long stored = stored(entry, index);
        if (entry.isText) {
            Slice text = slice(this, scratch, stored);
            return binary ? text.copy() : text.toString();
        } else if (entry.isReal) {
            return Double.longBitsToDouble(stored);
        }
        return stored;
    }

    /** An engine's input is always an array. */
    private static byte[] arrayOf(Slice text) {
        return Objects.requireNonNull(Regions.array(text));
    }

    private RuntimeException notANumber(Entry entry, long range, String reason) {
        return refused(this, range, entry.name, new NumberFormatException(reason));
    }

    private RuntimeException tooWide(Entry entry, int index, long value) {
        return entry.isText
                ? notANumber(entry, stored(entry, index), value + " does not fit an int")
                : new ArithmeticException(entry.name + " is " + value + ", which does not fit an int; use longValue");
    }

    private static IllegalArgumentException misread(Entry entry, String wanted) {
        return new IllegalArgumentException(entry.name + " holds a number, which cannot be read as " + wanted + "; use "
                + (entry.isReal ? "doubleValue" : "longValue"));
    }
}
