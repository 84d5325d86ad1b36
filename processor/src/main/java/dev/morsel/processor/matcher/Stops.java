package dev.morsel.processor.matcher;

import static dev.morsel.processor.matcher.Tokens.character;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Ranges;
import dev.morsel.processor.source.TypeText;
import dev.morsel.support.Scan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The cheapest way to find where a run may stop in a {@code word}. It may stop early, at a byte that is then tested.
 *
 * @param marks an expression whose lowest set bit is in that byte; empty where testing each byte is cheaper
 * @param certainty when a byte that is stopped at is known not to be a member
 */
record Stops(String marks, Certainty certainty) {
    enum Certainty {
        ALWAYS,
        IF_PRINTABLE,
        NEVER
    }

    private static final int MAX_TESTS = 6;
    static final String SCAN = TypeText.of(Scan.class);
    static final Ranges CONTROLS = Ranges.range(0, ' ' - 1);
    static final Ranges PRINTABLE = Ranges.ASCII.minus(CONTROLS);
    private static final Ranges HIGH = Ranges.range(0x80, 0xFF);

    static Stops of(Expr.OneOf oneOf) {
        Ranges singles = ClassWriter.singles(oneOf);
        Ranges printable = singles.intersect(PRINTABLE);
        Ranges stopping = PRINTABLE.minus(singles);
        if (singles.containsAll(HIGH) && Ranges.ASCII.minus(singles).count() <= MAX_TESTS) {
            return new Stops(joined(each(Ranges.ASCII.minus(singles), Stops::exactly)), Certainty.ALWAYS);
        } else if (stopping.size() <= printable.size() && stopping.count() <= MAX_TESTS) {
            boolean stopsAtBlank = stopping.contains(' ');
            Ranges others = stopping.minus(Ranges.of(' '));
            List<String> marks = each(others, Stops::roughly);
            marks.add(SCAN + ".roughlyBelow(word, " + character(stopsAtBlank ? '!' : ' ') + ")");
            // A test for one byte marks every high byte but its twin, and the test for controls marks that.
            boolean marksHigh = IntStream.range(0, others.count()).anyMatch(i -> others.first(i) == others.last(i));
            return new Stops(
                    "(" + joined(marks) + (marksHigh ? "" : " | word") + ") & " + SCAN + ".HIGH",
                    Certainty.IF_PRINTABLE);
        } else if (!printable.isEmpty() && printable.count() <= MAX_TESTS) {
            return new Stops(
                    SCAN + ".HIGH ^ (" + joined(each(printable, Stops::between)) + ")",
                    singles.equals(printable) ? Certainty.ALWAYS : Certainty.IF_PRINTABLE);
        }
        return new Stops("", Certainty.NEVER);
    }

    private static List<String> each(Ranges ranges, BiFunction<Integer, Integer, String> test) {
        List<String> tests = new ArrayList<>();
        for (int i = 0; i < ranges.count(); i++) {
            tests.add(test.apply(ranges.first(i), ranges.last(i)));
        }
        return tests;
    }

    private static String joined(List<String> marks) {
        return String.join(" | ", marks);
    }

    private static String exactly(int first, int last) {
        return first == last ? SCAN + ".firstEqual(word, " + character(first) + ")" : between(first, last);
    }

    private static String roughly(int first, int last) {
        return first == last ? SCAN + ".roughlyEqual(word, " + character(first) + ")" : between(first, last);
    }

    private static String between(int first, int last) {
        return SCAN + ".between(word, " + character(first) + ", " + character(last) + ")";
    }
}
