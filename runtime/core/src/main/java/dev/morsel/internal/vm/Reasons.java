package dev.morsel.internal.vm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Printable;
import dev.morsel.grammar.ValueType;
import dev.morsel.support.Engine;
import dev.morsel.support.Limit;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words the failures that are not a matter of what comes next: conversions, lengths and limits. */
public final class Reasons {
    private static final int MAX_SHOWN = 40;
    private static final int MAX_LISTED = 12;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)");

    private Reasons() {}

    /** Returns the sentence for a limit that {@code engine} met. */
    public static String limit(Limit limit, Engine engine) {
        return switch (limit) {
            case DEPTH -> "the nesting is deeper than the limit of " + engine.maxDepth() + "; maxDepth(...) raises it";
            case BUDGET ->
                "matching went back over the input more than the re-scanning budget of " + engine.rescanBudget()
                        + " times a byte allows; factor the grammar's alternatives, or raise rescanBudget(...)";
            case STACK ->
                "the nesting is deeper than this thread's stack can hold; lower maxDepth(...) from " + engine.maxDepth()
                        + ", or parse on a thread with a larger stack";
            case MEMORY -> "the record's values do not fit in memory; raise -Xmx, or parse it in parts";
        };
    }

    /** Returns what a value of the field must be. */
    static String wanted(Store store, boolean isNumber) {
        if (store.type instanceof ValueType.Integral integral) {
            return "a number from " + scaled(integral.min(), integral) + " to " + scaled(integral.max(), integral);
        } else if (store.type instanceof ValueType.Enumerated enumerated) {
            List<String> spellings = enumerated.constants().stream()
                    .flatMap(constant -> isNumber
                            ? Stream.of(constant.code() + " (" + constant.name() + ")")
                            : constant.tokens().stream().map(Printable::quote))
                    .toList();
            return "one of " + String.join(", ", spellings.subList(0, Math.min(spellings.size(), MAX_LISTED)))
                    + (spellings.size() > MAX_LISTED ? ", ..." : "");
        } else if (store.type instanceof ValueType.Time time) {
            return (isNumber ? "a day" : time.format().description())
                    + existing(time.format().instant());
        } else if (store.type instanceof ValueType.Char) {
            return "one character up to U+FFFF";
        }
        return store.type instanceof ValueType.Real ? "a decimal number" : "valid UTF-8";
    }

    static String existing(boolean instant) {
        return instant ? " that exists, from 1677-09-21 to 2262-04-11" : " that exists";
    }

    static String ofNumber(Store store, long number) {
        boolean unsigned =
                !(store.capture.body() instanceof Expr.Fixed fixed && fixed.kind() == Expr.Signedness.SIGNED);
        String shown = unsigned ? Long.toUnsignedString(number) : Long.toString(number);
        String verdict = store.type instanceof ValueType.Enumerated ? " is not a code of " : " is out of range for ";
        return shown + verdict + name(store) + ": expected " + wanted(store, true);
    }

    static String ofText(Store store, byte[] in, int from, int to) {
        String text = new String(in, from, Math.min(to - from, 4 * MAX_SHOWN), UTF_8);
        String verdict = store.type instanceof ValueType.Integral integral ? ofInteger(integral, text) : null;
        return shown(text) + (verdict == null ? " does not convert to " : verdict) + name(store) + ": expected "
                + wanted(store, false);
    }

    static String shown(String text) {
        if (text.isEmpty()) {
            return "empty text";
        }
        return text.codePointCount(0, text.length()) <= MAX_SHOWN
                ? Printable.quote(text)
                : Printable.quote(text.substring(0, text.offsetByCodePoints(0, MAX_SHOWN))) + "...";
    }

    static String ofLength(String what, long needed, String unit, int left) {
        return needed < 0
                ? what + " is negative: " + needed
                : what + " needs " + needed + " " + unit + ", but only " + left
                        + (left == 1 ? " byte is" : " bytes are") + " left";
    }

    static String ofArithmetic(Expr expr) {
        return "the arithmetic in " + expr.at() + " overflows, divides by zero or shifts too far";
    }

    private static @Nullable String ofInteger(ValueType.Integral type, String text) {
        boolean isDigits = text.replaceFirst("^[+-]", "").chars().allMatch(c -> Character.digit(c, type.radix()) >= 0)
                && text.matches("[+-]?\\p{Alnum}+");
        if (!isDigits && type.scale() > 0 && DECIMAL.matcher(text).matches()) {
            isDigits = new BigDecimal(text).stripTrailingZeros().scale() <= type.scale();
            if (!isDigits) {
                return " has more than " + type.scale() + " decimal places for ";
            }
        }
        boolean wholeType = type.max() == Long.MAX_VALUE >> (Long.SIZE - type.bits()) && type.min() == ~type.max();
        return !isDigits ? null : wholeType ? " overflows, and is out of range for " : " is out of range for ";
    }

    private static String scaled(long bound, ValueType.Integral type) {
        return type.scale() == 0
                ? Long.toString(bound, type.radix())
                : BigDecimal.valueOf(bound, type.scale()).toPlainString();
    }

    private static String name(Store store) {
        return store.capture.field().name();
    }
}
