package dev.morsel.processor.matcher;

import static dev.morsel.processor.matcher.Stops.SCAN;
import static dev.morsel.processor.matcher.Tokens.character;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.analysis.LineEnds;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.TypeText;
import dev.morsel.support.CodePoints;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the tests for classes of characters, and the methods that skip runs of them eight bytes at a time. */
final class ClassWriter {
    private static final Ranges WIDE = Ranges.range(0x80, Character.MAX_CODE_POINT)
            .minus(Ranges.range(Character.MIN_SURROGATE, Character.MAX_SURROGATE));
    private static final Ranges BLANK = Ranges.of(' ');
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
        Ranges inside = oneOf.members();
        if (inside.count() == 1 && Stops.PRINTABLE.containsAll(inside) && !inside.equals(BLANK)) {
            return "skipBetween(" + from + ", " + character(inside.first(0)) + ", " + character(inside.last(0)) + ")";
        }
        String name = members.method(
                List.of("skip", inside, oneOf.binary()),
                "skip" + KNOWN.getOrDefault(inside, "Run"),
                Members.Signature.STEP,
                () -> skipMethod(oneOf));
        return name + "(" + from + ")";
    }

    private Lines skipMethod(Expr.OneOf oneOf) {
        Ranges singles = singles(oneOf);
        boolean hasWide = !singles.equals(oneOf.members());
        Ranges shown = hasWide && oneOf.members().containsAll(WIDE)
                ? Ranges.ASCII.minus(singles).complement()
                : oneOf.members();
        Lines lines = new Lines().add(Tokens.comment(shown + "*"));
        if (!hasWide && singles.minus(Stops.CONTROLS).equals(BLANK)) {
            // Whitespace is mostly one blank, or a line end and indentation.
            return lines.when("p < end && in[p] > ' '", "return p;")
                    .add("while ((p = skipBlanks(p)) < end && " + isMember(oneOf) + ") p++;")
                    .add("return p < end ? p : reachEnd();");
        }
        // A loop would read the fields anew on each pass.
        lines.add("byte[] in = this.in;", "int end = this.end;");
        Stops stops = Stops.of(oneOf);
        Lines pass = new Lines();
        if (!stops.marks().isEmpty()) {
            pass.add("long word = " + SCAN + ".inputWord(in, p);", "long stops = " + stops.marks() + ";");
            if (stops.certainty() == Stops.Certainty.ALWAYS && !hasWide) {
                pass.when("stops != 0", "return (p += " + SCAN + ".first(stops)) < end ? p : reachEnd();");
                return lines.block("for (; " + SCAN + ".isBefore(p, end); p += 8)", pass)
                        .add("return reachEnd();");
            }
            pass.block("if (stops == 0)", new Lines().add("p += 8;", "continue;"))
                    .add("p += " + SCAN + ".first(stops);")
                    .when("p >= end", "break;");
        }
        if (stops.certainty() != Stops.Certainty.NEVER) {
            pass.when("in[p] >= ' '", "return p;");
        }
        pass.add("int next = " + isMember(oneOf) + " ? p + 1 : " + (hasWide ? wideStep(oneOf) : "-1") + ";")
                .when("next < 0", "return p;")
                .add("p = next;");
        return lines.block("while (" + SCAN + ".isBefore(p, end))", pass).add("return reachEnd();");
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
        String constant = members.constant(wide, "CHARACTERS", TypeText.of(CodePoints.class), () -> List.of(bounds));
        return "character(p, " + constant + ")";
    }

    /** Returns the name of the method that tests a byte, or -1, for being among {@code bytes}. */
    private String test(Ranges bytes) {
        return members.method(
                List.of("is", bytes),
                "is" + KNOWN.getOrDefault(bytes, "Among"),
                new Members.Signature("static boolean", "int c"),
                () -> new Lines()
                        .add(Tokens.comment(bytes.toString()))
                        .add("return " + (bytes.count() <= 2 ? comparisons(bytes) : bitTests(bytes)) + ";"));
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
