package dev.morsel.grammar;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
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

    /** Returns the names that the start captures, itself or through rules, in order of first mention; no variables. */
    public List<String> labels() {
        Set<String> labels = new LinkedHashSet<>();
        if (start != null) {
            collectLabels(start, new HashSet<>(), labels);
        }
        return List.copyOf(labels);
    }

    private void collectLabels(Expr from, Set<String> entered, Set<String> labels) {
        from.forEach(expr -> {
            if (expr instanceof Expr.Label label && !label.name().startsWith("#")) {
                labels.add(label.name());
            } else if (expr instanceof Expr.Name name && entered.add(name.name())) {
                rules.stream()
                        .filter(rule -> rule.name().equals(name.name()))
                        .forEach(rule -> collectLabels(rule.body(), entered, labels));
            }
        });
    }
}
