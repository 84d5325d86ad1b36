package dev.morsel.processor.matcher;

import static dev.morsel.processor.matcher.Tokens.character;

import com.palantir.javapoet.CodeBlock;
import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Ranges;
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
record Stops(CodeBlock marks, Certainty certainty) {
    enum Certainty {
        ALWAYS,
        IF_PRINTABLE,
        NEVER
    }

    private static final int MAX_TESTS = 6;
    static final Ranges CONTROLS = Ranges.range(0, ' ' - 1);
    private static final Ranges PRINTABLE = Ranges.ASCII.minus(CONTROLS);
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
            List<CodeBlock> marks = each(others, Stops::roughly);
            marks.add(CodeBlock.of("$T.roughlyBelow(word, $L)", Scan.class, character(stopsAtBlank ? '!' : ' ')));
            // A test for one byte marks every high byte but its twin, and the test for controls marks that.
            boolean marksHigh = IntStream.range(0, others.count()).anyMatch(i -> others.first(i) == others.last(i));
            return new Stops(
                    CodeBlock.of("($L$L) & $T.HIGH", joined(marks), marksHigh ? "" : " | word", Scan.class),
                    Certainty.IF_PRINTABLE);
        } else if (!printable.isEmpty() && printable.count() <= MAX_TESTS) {
            return new Stops(
                    CodeBlock.of("$T.HIGH ^ ($L)", Scan.class, joined(each(printable, Stops::between))),
                    singles.equals(printable) ? Certainty.ALWAYS : Certainty.IF_PRINTABLE);
        }
        return new Stops(CodeBlock.of(""), Certainty.NEVER);
    }

    private static List<CodeBlock> each(Ranges ranges, BiFunction<Integer, Integer, CodeBlock> test) {
        List<CodeBlock> tests = new ArrayList<>();
        for (int i = 0; i < ranges.count(); i++) {
            tests.add(test.apply(ranges.first(i), ranges.last(i)));
        }
        return tests;
    }

    private static CodeBlock joined(List<CodeBlock> marks) {
        return CodeBlock.join(marks, "$W| ");
    }

    private static CodeBlock exactly(int first, int last) {
        return first == last
                ? CodeBlock.of("$T.firstEqual(word, $L)", Scan.class, character(first))
                : between(first, last);
    }

    private static CodeBlock roughly(int first, int last) {
        return first == last
                ? CodeBlock.of("$T.roughlyEqual(word, $L)", Scan.class, character(first))
                : between(first, last);
    }

    private static CodeBlock between(int first, int last) {
        return CodeBlock.of("$T.between(word, $L, $L)", Scan.class, character(first), character(last));
    }
}
