package dev.morsel.grammar;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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
        Map<String, Expr> unvisited = new HashMap<>();
        rules.forEach(rule -> unvisited.put(rule.name(), rule.body()));
        Set<String> labels = new LinkedHashSet<>();
        Deque<Expr> pending = new ArrayDeque<>(start == null ? List.of() : List.of(start));
        while (!pending.isEmpty()) {
            Expr expr = pending.pop();
            if (expr instanceof Expr.Label label && !label.name().startsWith("#")) {
                labels.add(label.name());
            }
            Expr called = expr instanceof Expr.Name name ? unvisited.remove(name.name()) : null;
            List<Expr> inner = called != null ? List.of(called) : expr.children();
            for (int i = inner.size() - 1; i >= 0; i--) {
                pending.push(inner.get(i));
            }
        }
        return List.copyOf(labels);
    }
}
