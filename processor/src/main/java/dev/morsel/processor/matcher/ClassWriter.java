package dev.morsel.processor.matcher;

import static dev.morsel.processor.matcher.Tokens.character;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.analysis.LineEnds;
import dev.morsel.support.CodePoints;
import dev.morsel.support.Scan;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;

/** Writes the tests for classes of characters, and the methods that skip runs of them eight bytes at a time. */
final class ClassWriter {
    private static final Ranges WIDE = Ranges.range(0x80, Character.MAX_CODE_POINT)
            .minus(Ranges.range(Character.MIN_SURROGATE, Character.MAX_SURROGATE));
    private static final Map<Ranges, String> KNOWN = Map.of(
            Ranges.DIGIT, "Digit",
            Ranges.HEX, "Hex",
            Ranges.ALPHA, "Alpha",
            Ranges.SPACE, "Space",
            Ranges.WHITESPACE, "Whitespace");

    private final Members members;

    ClassWriter(Members members) {
        this.members = members;
    }

    /** Returns the members that are one byte long. */
    static Ranges singles(Expr.OneOf oneOf) {
        return oneOf.members().intersect(oneOf.binary() ? Ranges.BYTES : Ranges.ASCII);
    }

    /** Returns whether the class could run past the end of a line that is being matched. */
    static boolean crossesLines(Expr.OneOf oneOf) {
        return !oneOf.binary() && oneOf.members().overlaps(LineEnds.BYTES);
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
        } else if (oneOf.members().equals(Ranges.DIGIT)) {
            return "skipDigits(" + from + ")";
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
        Ranges shown = hasWide && oneOf.members().containsAll(WIDE)
                ? Ranges.ASCII.minus(singles).complement()
                : oneOf.members();
        method.addCode("$L\n", Tokens.comment(shown + "*"));
        if (!hasWide && singles.minus(Stops.CONTROLS).equals(Ranges.of(' '))) {
            // Whitespace is mostly one blank, or a line end and indentation.
            return method.addCode("if (p < end && in[p] > ' ') return p;\n")
                    .addCode("while ((p = skipBlanks(p)) < end && $L) p++;\n", isMember(oneOf))
                    .addCode("return p < end ? p : reachEnd();\n");
        }
        // A loop would read the fields anew on each pass.
        method.addCode("byte[] in = this.in;\nint end = this.end;\n");
        Stops stops = Stops.of(oneOf);
        if (stops.certainty() == Stops.Certainty.ALWAYS
                && !hasWide
                && !stops.marks().isEmpty()) {
            return method.beginControlFlow("for (; $T.isBefore(p, end); p += 8)", Scan.class)
                    .addStatement("long word = $T.word(in, p)", Scan.class)
                    .addStatement("long stops = $L", stops.marks())
                    .addCode("if (stops != 0) return (p += $T.first(stops)) < end ? p : reachEnd();\n", Scan.class)
                    .endControlFlow()
                    .addStatement("return reachEnd()");
        }
        method.beginControlFlow("while ($T.isBefore(p, end))", Scan.class);
        if (!stops.marks().isEmpty()) {
            method.addStatement("long word = $T.word(in, p)", Scan.class)
                    .addStatement("long stops = $L", stops.marks())
                    .beginControlFlow("if (stops == 0)")
                    .addStatement("p += 8")
                    .addStatement("continue")
                    .endControlFlow()
                    .addStatement("p += $T.first(stops)", Scan.class)
                    .addCode("if (p >= end) break;\n");
        }
        if (stops.certainty() != Stops.Certainty.NEVER) {
            method.addCode("if (in[p] >= ' ') return p;\n");
        }
        method.addStatement("int next = $L ? p + 1 : $L", isMember(oneOf), hasWide ? wideStep(oneOf) : "-1")
                .addCode("if (next < 0) return p;\n")
                .addStatement("p = next");
        return method.endControlFlow().addStatement("return reachEnd()");
    }

    private String isMember(Expr.OneOf oneOf) {
        return test(singles(oneOf)) + "(in[p] & 0xFF)" + (crossesLines(oneOf) ? " && !endsLine(p)" : "");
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
        int greatest = bytes.last(bytes.count() - 1);
        if (greatest < Long.SIZE - 1) {
            return "c <= " + character(greatest) + " && (" + Tokens.hex(bits(bytes)) + " >>> c & 1) != 0";
        }
        String mask = "0";
        for (int quarter = 3; quarter >= 0; quarter--) {
            long bits = bits(bytes.intersect(Ranges.range(64 * quarter, 64 * quarter + 63)));
            mask = bits == 0 ? mask : "c >> 6 == " + quarter + " ? " + Tokens.hex(bits) + " : " + mask;
        }
        return "((" + mask + ") >>> c & 1) != 0";
    }

    private static long bits(Ranges bytes) {
        return bytes.members().mapToLong(member -> 1L << member).sum();
    }
}
