package dev.morsel.grammar.check;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.ValueType;

/** What is known of turning a match into a component's value. */
final class Conversions {
    /** The values that a binary integer can have. One of 64 bits gives the bits of a {@code long}. */
    record Bounds(long min, long max) {
        static Bounds signed(int bits) {
            return new Bounds(-1L << (bits - 1), ~(-1L << (bits - 1)));
        }

        static Bounds unsigned(int bits) {
            return bits == Long.SIZE ? signed(bits) : new Bounds(0, (1L << bits) - 1);
        }

        static Bounds of(Expr.Numeric number) {
            if (number instanceof Expr.Fixed fixed) {
                int bits = fixed.width() * Byte.SIZE;
                return fixed.kind() == Expr.Signedness.UNSIGNED ? unsigned(bits) : signed(bits);
            }
            return unsigned(number instanceof Expr.Bits bits ? bits.count() : Long.SIZE);
        }

        boolean contains(Bounds other) {
            return min <= other.min && other.max <= max;
        }

        boolean overlaps(Bounds other) {
            return min <= other.max && other.min <= max;
        }
    }

    private Conversions() {}

    /** Returns whether the capture matches whenever its body does. */
    static boolean cannotFail(Expr.Capture capture, boolean binary) {
        ValueType type = capture.field().type();
        if (capture.body() instanceof Expr.Constant || type instanceof ValueType.Nested) {
            return true;
        } else if (type instanceof ValueType.Text text) {
            return !binary || !text.utf8();
        } else if (capture.body() instanceof Expr.Numeric number) {
            return type instanceof ValueType.Real
                    || (type instanceof ValueType.Integral integral
                            && integral.scale() == 0
                            && new Bounds(integral.min(), integral.max()).contains(Bounds.of(number)));
        }
        return type instanceof ValueType.Real && capture.body() instanceof Expr.Numeral;
    }

    /** Returns the type as a message calls it. */
    static String describe(ValueType type) {
        if (type instanceof ValueType.Integral integral) {
            return withArticle(integerName(integral.bits()));
        } else if (type instanceof ValueType.Real real) {
            return real.single() ? "a float" : "a double";
        } else if (type instanceof ValueType.Time time) {
            return time.format().instant() ? "an Instant" : "a LocalDate";
        } else if (type instanceof ValueType.Enumerated enumerated) {
            return "a constant of " + enumerated.name();
        }
        return type instanceof ValueType.Char ? "a char" : "a boolean";
    }

    static String integerName(int bits) {
        return switch (bits) {
            case Byte.SIZE -> "byte";
            case Short.SIZE -> "short";
            case Integer.SIZE -> "int";
            default -> "long";
        };
    }

    private static String withArticle(String name) {
        return (name.equals("int") ? "an " : "a ") + name;
    }
}
