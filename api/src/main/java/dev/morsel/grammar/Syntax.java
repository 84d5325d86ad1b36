package dev.morsel.grammar;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A grammar as written, with its names not yet bound.
 *
 * @param text the notation
 * @param start the type's own expression, or null where the text has none
 */
public record Syntax(String text, @Nullable Expr start, List<Rule> rules) {
    /** {@code name = body}, with {@code at} on the name. */
    public record Rule(Span at, String name, Expr body) {}
}
