package dev.morsel.internal.vm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why an input did not match.
 *
 * @param position where to point, as an index into the input's array
 * @param reach how far the input was read for this failure
 * @param expected what could have come there
 * @param reason a sentence to say in place of what was expected and found
 * @param truncated whether more input might have matched
 * @param found what stood in the way
 * @param rules the rules and components that were open, outermost first
 */
public record Failure(
        int position,
        int reach,
        List<String> expected,
        @Nullable String reason,
        boolean truncated,
        Found found,
        List<Rule> rules) {
    /** How {@link #expected} says that nothing should follow. */
    public static final String END_OF_INPUT = "the end of the input";

    /** What was at the position. */
    public enum Found {
        /** Whatever the input has there. */
        INPUT,
        /** The end of a {@code within}. */
        FENCE,
        /** Nothing that mattered: a condition or a length failed. */
        NOTHING
    }

    /** A rule, type or component, and the index at which it began. */
    public record Rule(String name, int start) {}

    /** Returns a failure that no rule is to blame for. */
    public static Failure at(int position, String reason) {
        return new Failure(position, position, List.of(), reason, false, Found.INPUT, List.of());
    }

    /** Returns this failure, where more input is known not to help. */
    public Failure notTruncated() {
        return new Failure(position, reach, expected, reason, false, found, rules);
    }
}
