package dev.morsel.dsl;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A rule that is written once, as {@code name = body}, and called by its name. */
final class NamedRule extends Rule {
    final String name;

    /** Set once, before the rule is handed out; it cannot be final, since it may contain the rule. */
    private volatile @Nullable Rule body;

    NamedRule(String name) {
        this.name = name;
    }

    NamedRule define(Rule definition) {
        body = Objects.requireNonNull(definition, "body");
        return this;
    }

    Rule body() {
        Rule defined = body;
        if (defined == null) {
            throw new IllegalStateException("the rule " + name + " is used before its definition is complete");
        }
        return defined;
    }
}
