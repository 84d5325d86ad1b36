package dev.morsel.processor.matcher;

import static dev.morsel.processor.matcher.Tokens.number;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Ranges;
import dev.morsel.grammar.ValueType;
import dev.morsel.grammar.analysis.Source;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.TypeText;
import dev.morsel.processor.source.UserText;
import dev.morsel.support.Constants;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;

/** Writes the code that turns a capture's match, from a start up to {@code p}, into the value that it stores. */
final class ConversionWriter {
    private final Members members;
    private final boolean binary;

    ConversionWriter(Members members, boolean binary) {
        this.members = members;
        this.binary = binary;
    }

    /** Returns the step that both matches and converts a capture of decimal digits, if this is one. */
    static Optional<String> inOnePass(Expr.Capture capture) {
        if (capture.field().type() instanceof ValueType.Real real && capture.body() instanceof Expr.Numeral) {
            return Optional.of("real(p, " + real.single() + ")");
        }
        if (!(capture.field().type() instanceof ValueType.Integral type) || type.radix() != 10) {
            return Optional.empty();
        }
        String bounds = number(type.min()) + ", " + number(type.max()) + ")";
        if (type.scale() != 0) {
            return capture.body() instanceof Expr.Numeral
                    ? Optional.of("scaled(p, " + type.scale() + ", " + bounds)
                    : Optional.empty();
        }
        if (capture.body() instanceof Expr.Repeat run
                && run.min() > 0
                && run.body() instanceof Expr.OneOf oneOf
                && oneOf.members().equals(Ranges.DIGIT)) {
            return Optional.of(
                    run.min() == run.max() && run.max() <= Long.BYTES
                            ? "fixedDecimal(p, " + run.max() + ", " + bounds
                            : "decimal(p, " + run.min() + ", " + run.max() + ", " + bounds);
        }
        return capture.body() instanceof Expr.Numeral ? Optional.of("integer(p, " + bounds) : Optional.empty();
    }

    /** Adds any statements that it takes to {@code lines}, and returns the value. */
    String convert(Expr.Capture capture, String start, Exit exit, Lines lines) {
        ValueType type = capture.field().type();
        Source source = Source.of(capture);
        if (capture.body() instanceof Expr.Constant constant) {
            return type instanceof ValueType.Enumerated ? Tokens.hex(constant.value()) : number(constant.value());
        } else if (source == Source.MOMENT) {
            return "value";
        } else if (source == Source.NUMBER) {
            return fromNumber(capture, "value", exit, lines);
        } else if (type instanceof ValueType.Text text) {
            if (source == Source.BYTES && binary && text.utf8()) {
                lines.when("characters(" + start + ", p) < 0", exit.here());
            }
            return (source == Source.QUOTED ? "content(" : "range(") + start + ", p)";
        } else if (source == Source.QUOTED) {
            lines.add("int " + start + "Length = unquote(" + start + ", p);");
            lines.when("!" + fromText(type, "unquoted()", "0", start + "Length"), exit.here());
        } else {
            lines.when("!" + fromText(type, "in", start, "p"), exit.here());
        }
        return "value";
    }

    /** Returns whether what the capture's body matches can still fail to convert. */
    boolean mayFail(Expr.Capture capture) {
        Exit exit = new Exit("");
        convert(capture, "start", exit, new Lines());
        return exit.isUsed();
    }

    /** Like {@link #convert}, for a binary {@code number}. That must be {@code value} where this {@link #mayFail}. */
    String fromNumber(Expr.Capture capture, String number, Exit exit, Lines lines) {
        ValueType type = capture.field().type();
        Expr body = capture.body();
        if (type instanceof ValueType.Integral integral) {
            int bits = width(body);
            boolean signed =
                    bits == Long.SIZE || (body instanceof Expr.Fixed fixed && fixed.kind() != Expr.Signedness.UNSIGNED);
            long most = Long.MAX_VALUE >> (Long.SIZE - bits - (signed ? 0 : 1));
            if (integral.min() > (signed ? ~most : 0) || integral.max() < most) {
                lines.when("value < " + number(integral.min()) + " || value > " + number(integral.max()), exit.here());
            }
        } else if (type instanceof ValueType.Enumerated enumerated) {
            lines.when("!toConstant(value, " + constants(enumerated) + ")", exit.here());
        } else if (type instanceof ValueType.Real real) {
            int width = body instanceof Expr.Fixed fixed && fixed.kind() == Expr.Signedness.FLOAT ? fixed.width() : 0;
            return "realBits(" + number + ", " + width + ", " + real.single() + ")";
        } else if (type instanceof ValueType.Bool) {
            return number + " != 0 ? 1 : 0";
        } else if (type instanceof ValueType.Char) {
            lines.when("value != (char) value", exit.here());
        } else if (type instanceof ValueType.Time time && !time.format().instant()) {
            lines.when("value != (int) value", exit.here());
        }
        return number;
    }

    private String fromText(ValueType type, String array, String from, String to) {
        String text = array + ", " + from + ", " + to;
        if (type instanceof ValueType.Integral integer) {
            return "toInteger(" + text + ", " + integer.radix() + ", " + integer.scale() + ", " + number(integer.min())
                    + ", " + number(integer.max()) + ")";
        } else if (type instanceof ValueType.Real real) {
            return "toReal(" + text + ", " + real.single() + ")";
        } else if (type instanceof ValueType.Enumerated enumerated) {
            return "toConstant(" + text + ", " + constants(enumerated) + ")";
        } else if (type instanceof ValueType.Time time) {
            String step = TimeWriter.method(time.format(), members);
            String whole = members.method(
                    List.of("whole", time),
                    step + "Whole",
                    new Members.Signature("boolean", "byte[] text, int from, int to"),
                    () -> new Lines().add("focus(text, to);", "return unfocus(" + step + "(from) == to);"));
            return whole + "(" + text + ")";
        }
        return "toChar(" + text + ", " + binary + ")";
    }

    private String constants(ValueType.Enumerated type) {
        String name = Tokens.capitalized(type.name()).toUpperCase(Locale.ROOT);
        String constants = TypeText.of(Constants.class);
        return members.constant(type, "CONSTANTS_OF_" + name, constants, () -> {
            List<String> arguments = new ArrayList<>(List.of(Integer.toString(type.fallback())));
            for (ValueType.Constant constant : type.constants()) {
                StringJoiner call = new StringJoiner(", ", constants + ".of(", ")");
                call.add(constant.code() + ", " + constant.ignoreCase());
                for (String token : constant.tokens()) {
                    call.add(UserText.quoted(token));
                }
                arguments.add(call.toString());
            }
            return arguments;
        });
    }

    private static int width(Expr number) {
        if (number instanceof Expr.Fixed fixed) {
            return fixed.width() * Byte.SIZE;
        }
        return number instanceof Expr.Bits bits ? bits.count() : Long.SIZE;
    }
}
