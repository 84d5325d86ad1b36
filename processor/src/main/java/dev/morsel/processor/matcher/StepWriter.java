package dev.morsel.processor.matcher;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.analysis.LineEnds;
import dev.morsel.grammar.analysis.Words;
import dev.morsel.processor.source.Lines;

/** Writes the expressions that have no others inside them, and runs of a class. */
final class StepWriter {
    /** A class of fewer members is likely to have empty runs, which one byte tells sooner than a word does. */
    private static final int NARROW = 64;

    private final Members members;
    private final ClassWriter classes;
    private final FrameAccess frame;

    StepWriter(Members members, ClassWriter classes, FrameAccess frame) {
        this.members = members;
        this.classes = classes;
        this.frame = frame;
    }

    /** {@code known} is what the next byte has been found to be among, or else empty; {@code id} numbers any local. */
    Lines write(Expr expr, Ranges known, Exit exit, int id) {
        Lines lines = new Lines();
        if (expr instanceof Expr.Literal literal) {
            return literal(literal, known, exit);
        } else if (expr instanceof Expr.OneOf oneOf) {
            return one(oneOf, known, exit);
        } else if (expr instanceof Expr.Quoted quoted) {
            return lines.add(exit.step(
                    switch (quoted.style()) {
                        case JSON -> "quotedJson(p)";
                        case CSV -> "quotedCsv(p)";
                        case BACKSLASH -> "quotedBackslash(p)";
                    }));
        } else if (expr instanceof Expr.Moment moment) {
            return lines.add(exit.step(TimeWriter.method(moment.format(), members) + "(p)"));
        } else if (expr instanceof Expr.Fixed fixed) {
            return lines.when("!hasFixed(p, " + fixed.width() + ")", exit.here())
                    .add("value = " + FixedRunWriter.read(fixed, "p") + ";")
                    .add("p += " + fixed.width() + ";");
        } else if (expr instanceof Expr.Varint varint) {
            return lines.add(exit.step("varint(p, " + varint.highFirst() + ")"));
        } else if (expr instanceof Expr.Bits bits) {
            return lines.add(exit.step("bits(p, " + bits.count() + ")"));
        } else if (expr instanceof Expr.SetOrder order) {
            return lines.add("little = " + order.little() + ";");
        } else if (expr instanceof Expr.Take take) {
            String length = "length" + id;
            lines.add(sized(take.length(), length, "has(p, " + length + ")", exit));
            return lines.add(
                    take.binary()
                            ? "p += (int) " + length + ";"
                            : exit.step("characters(p, p + (int) " + length + ")"));
        } else if (expr instanceof Expr.Condition condition) {
            String fault = FrameAccess.mayFault(condition.test()) ? " | faulted()" : "";
            return lines.when("!(" + frame.truth(condition.test()) + ")" + fault, exit.here());
        }
        return lines.when("!atEnd(p)", exit.here());
    }

    /** Returns the statements that work out a length or count into {@code local}, and fail unless it {@code fits}. */
    Lines sized(IntExpr size, String local, String fits, Exit exit) {
        return new Lines()
                .add("long " + local + " = " + frame.number(size) + ";")
                .when((FrameAccess.mayFault(size) ? "faulted() || !" : "!") + fits, exit.here());
    }

    /** Writes {@code oneOf*}, or {@code oneOf+} if it is {@code required}. */
    Lines run(Expr.OneOf oneOf, boolean required, Ranges known, Exit exit, int id) {
        Ranges singles = ClassWriter.singles(oneOf);
        String rest = "p = " + classes.skip(oneOf, "p") + ";";
        boolean crossesLines = ClassWriter.crossesLines(oneOf);
        if (!known.isEmpty() && singles.containsAll(known) && !crossesLines) {
            return new Lines().add(rest);
        } else if (required) {
            return new Lines()
                    .add("int run" + id + " = p;", "p = " + alone(oneOf) + classes.skip(oneOf, "p") + ";")
                    .when("p == run" + id, exit.here());
        }
        if (!singles.equals(oneOf.members()) || singles.size() >= NARROW) {
            return new Lines().add(rest);
        }
        String starts = classes.nextIs(singles, true) + (crossesLines ? " && !endsLine(p)" : "");
        return new Lines().when(starts, "p = " + classes.skip(oneOf, "p + 1") + ";");
    }

    /** Returns the start of a conditional for a run of one byte, if the class is of all but one separator. */
    private static String alone(Expr.OneOf oneOf) {
        Ranges singles = ClassWriter.singles(oneOf);
        Ranges stops = Ranges.ASCII.minus(singles).minus(LineEnds.BYTES);
        if (stops.size() != 1) {
            return "";
        }
        int stop = stops.first(0);
        boolean isLow = stop < 'A';
        return "isAlone(p, " + Tokens.character(isLow ? Math.max(stop + 1, ' ') : ' ') + ", "
                + Tokens.character(isLow ? 0x7F : stop - 1) + ", " + Tokens.character(stop) + ") ? p + 1 : ";
    }

    private Lines one(Expr.OneOf oneOf, Ranges known, Exit exit) {
        Ranges singles = ClassWriter.singles(oneOf);
        Lines lines = ClassWriter.crossesLines(oneOf) ? new Lines().when("atEnd(p)", exit.here()) : new Lines();
        if (!known.isEmpty() && singles.containsAll(known)) {
            return lines.add("p++;");
        }
        return singles.equals(oneOf.members())
                ? lines.when(classes.nextIs(singles, false), exit.here()).add("p++;")
                : lines.add(exit.step(classes.one(oneOf)));
    }

    private Lines literal(Expr.Literal literal, Ranges known, Exit exit) {
        int length = literal.bytes().length();
        if (length == 1) {
            return one(new Expr.OneOf(literal.at(), literal.membersAt(0), true), known, exit);
        }
        Lines lines = new Lines();
        int offset = 0;
        for (Words.Word word : Words.of(literal)) {
            String at = offset == 0 ? "p" : "p + " + offset;
            String fold = word.fold() == 0 ? "0" : Tokens.hex(word.fold());
            String test =
                    "!lookingAt(" + at + ", " + word.length() + ", " + Tokens.hex(word.bytes()) + ", " + fold + ")";
            lines.when(
                    test,
                    exit.here()
                            + (offset == 0 ? " " + Tokens.comment(literal.at().text()) : ""));
            offset += word.length();
        }
        return length == 0 ? lines : lines.add("p += " + length + ";");
    }
}
