package dev.morsel.processor.matcher;

import static dev.morsel.processor.matcher.Tokens.character;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Ranges;
import dev.morsel.support.CodePoints;
import dev.morsel.support.Scan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;

/** Writes the tests for classes of characters, and the methods that skip runs of them eight bytes at a time. */
final class ClassWriter {
    private static final Ranges HIGH_BYTES = Ranges.range(0x80, 0xFF);
    private static final Ranges WIDE = Ranges.range(0x80, Character.MAX_CODE_POINT)
            .minus(Ranges.range(Character.MIN_SURROGATE, Character.MAX_SURROGATE));
    private static final Map<Ranges, String> KNOWN = Map.of(
            Ranges.DIGIT, "Digit",
            Ranges.HEX, "Hex",
            Ranges.ALPHA, "Alpha",
            Ranges.SPACE, "Space",
            Ranges.WHITESPACE, "Whitespace");

    /** Beyond this many ranges, testing a word costs more than testing its bytes. */
    private static final int MAX_WORD_TESTS = 6;

    private final Members members;

    ClassWriter(Members members) {
        this.members = members;
    }

    /** Returns the members that are one byte long. */
    static Ranges singles(Expr.OneOf oneOf) {
        return oneOf.members().intersect(oneOf.binary() ? Ranges.BYTES : Ranges.ASCII);
    }

    /** Returns the condition that the next byte is, or is not, among {@code bytes}. */
    String nextIs(Ranges bytes, boolean among) {
        if (bytes.size() == 1) {
            return "peek(p) " + (among ? "== " : "!= ") + character(bytes.first(0));
        } else if (bytes.equals(Ranges.BYTES)) {
            return among ? "peek(p) >= 0" : "peek(p) < 0";
        }
        return (among ? "" : "!") + test(bytes) + "(peek(p))";
    }

    /** Returns the step over one member of a class that has members of several bytes. */
    String one(Expr.OneOf oneOf) {
        return nextIs(singles(oneOf), true) + " ? p + 1 : " + wideStep(oneOf);
    }

    /** Returns the call that gives the end of the run that starts at {@code from}. */
    String skip(Expr.OneOf oneOf, String from) {
        if (oneOf.binary() && oneOf.members().equals(Ranges.BYTES)) {
            return "reachEnd()";
        }
        String name = members.method(
                List.of("skip", oneOf.members(), oneOf.binary()),
                "skip" + KNOWN.getOrDefault(oneOf.members(), "Run"),
                method -> skipMethod(method.returns(int.class).addParameter(int.class, "p"), oneOf));
        return name + "(" + from + ")";
    }

    private MethodSpec.Builder skipMethod(MethodSpec.Builder method, Expr.OneOf oneOf) {
        Ranges singles = singles(oneOf);
        boolean hasWide = !singles.equals(oneOf.members());
        CodeBlock stops = stops(singles);
        Ranges shown = hasWide && oneOf.members().containsAll(WIDE)
                ? Ranges.ASCII.minus(singles).complement()
                : oneOf.members();
        method.addCode("$L\n", Tokens.comment(shown + "*")).beginControlFlow("while (p < end)");
        if (stops.isEmpty()) {
            method.beginControlFlow("if ($L(in[p] & 0xFF))", test(singles)).addStatement("p++");
        } else {
            method.addStatement("long word = $T.word(in, p)", Scan.class)
                    .addStatement("long stops = $L", stops)
                    .beginControlFlow("if (stops == 0)")
                    .addStatement("p += 8");
        }
        method.addStatement("continue").endControlFlow();
        if (!stops.isEmpty()) {
            method.addStatement("p += $T.first(stops)", Scan.class).addCode("if (p >= end) break;\n");
        }
        if (hasWide) {
            method.addStatement("int next = in[p] < 0 ? $L : -1", wideStep(oneOf))
                    .addCode("if (next < 0) return p;\n")
                    .addStatement("p = next");
        } else {
            method.addStatement("return p");
        }
        return method.endControlFlow().addStatement("return reachEnd()");
    }

    /** Returns the marks of the first byte of {@code word} that is not among {@code singles}; nothing if too costly. */
    private static CodeBlock stops(Ranges singles) {
        boolean keepsHigh = singles.containsAll(HIGH_BYTES);
        Ranges kept = singles.intersect(Ranges.ASCII);
        Ranges stopping = Ranges.ASCII.minus(singles);
        if ((!keepsHigh && singles.overlaps(HIGH_BYTES)) || Math.min(kept.count(), stopping.count()) > MAX_WORD_TESTS) {
            return CodeBlock.of("");
        }
        List<CodeBlock> marks = new ArrayList<>();
        if (keepsHigh || kept.isEmpty() || stopping.size() <= kept.size()) {
            for (int i = 0; i < stopping.count(); i++) {
                marks.add(firstIn(stopping.first(i), stopping.last(i)));
            }
            if (!keepsHigh) {
                marks.add(CodeBlock.of("(word & $T.HIGH)", Scan.class));
            }
            return CodeBlock.join(marks, "$W| ");
        }
        for (int i = 0; i < kept.count(); i++) {
            marks.add(between(kept.first(i), kept.last(i)));
        }
        return CodeBlock.of("$T.HIGH ^ ($L)", Scan.class, CodeBlock.join(marks, "$W| "));
    }

    private static CodeBlock firstIn(int first, int last) {
        if (first == last) {
            return CodeBlock.of("$T.firstEqual(word, $L)", Scan.class, character(first));
        }
        return first == 0 && last < 0x7F
                ? CodeBlock.of("$T.firstBelow(word, $L)", Scan.class, character(last + 1))
                : between(first, last);
    }

    private static CodeBlock between(int first, int last) {
        return CodeBlock.of("$T.between(word, $L, $L)", Scan.class, character(first), character(last));
    }

    private String wideStep(Expr.OneOf oneOf) {
        if (oneOf.members().containsAll(WIDE)) {
            return "wideCharacter(p)";
        }
        Ranges wide = oneOf.members().minus(Ranges.ASCII);
        String bounds = IntStream.range(0, wide.count())
                .mapToObj(i -> character(wide.first(i)) + ", " + character(wide.last(i)))
                .collect(Collectors.joining(", "));
        String constant = members.constant(
                wide, "CHARACTERS", CodePoints.class, () -> CodeBlock.of("new $T($L)", CodePoints.class, bounds));
        return "character(p, " + constant + ")";
    }

    /** Returns the name of the method that tests a byte, or -1, for being among {@code bytes}. */
    private String test(Ranges bytes) {
        return members.method(
                List.of("is", bytes),
                "is" + KNOWN.getOrDefault(bytes, "Among"),
                method -> method.addModifiers(Modifier.STATIC)
                        .returns(boolean.class)
                        .addParameter(int.class, "c")
                        .addCode("$L\n", Tokens.comment(bytes.toString()))
                        .addStatement("return $L", bytes.count() <= 2 ? comparisons(bytes) : bitTests(bytes)));
    }

    private static String comparisons(Ranges bytes) {
        List<String> tests = IntStream.range(0, bytes.count())
                .mapToObj(i -> bytes.first(i) == bytes.last(i)
                        ? "c == " + character(bytes.first(i))
                        : "c >= " + character(bytes.first(i)) + " && c <= " + character(bytes.last(i)))
                .toList();
        return tests.isEmpty() ? "false" : String.join(" || ", tests);
    }

    /** A shift counts modulo 64, so each quarter of the bytes has a mask; -1 is in no quarter. */
    private static String bitTests(Ranges bytes) {
        String mask = "0";
        for (int quarter = 3; quarter >= 0; quarter--) {
            long bits = bytes.intersect(Ranges.range(64 * quarter, 64 * quarter + 63))
                    .members()
                    .mapToLong(member -> 1L << member)
                    .sum();
            mask = bits == 0 ? mask : "c >> 6 == " + quarter + " ? " + Tokens.hex(bits) + " : " + mask;
        }
        return "((" + mask + ") >>> c & 1) != 0";
    }
}
