package dev.morsel.dsl;

import org.jspecify.annotations.Nullable;

/**
 * The name under which a rule keeps a part of its match, and the handle that reads it from a {@code Match}. Captures of
 * the same name are equal. {@link Rules#capture} and {@link Rule#capture} give them.
 */
public final class Capture {
    private final String name;

    Capture(String name) {
        // Interned, so that a match finds its field without comparing characters.
        this.name = name.intern();
    }

    /** Returns the name; a variable's starts with {@code #}. */
    public String name() {
        return name;
    }

    /**
     * Takes what {@code rule} matches, which Kotlin writes as {@code hour(rule)}: {@code capture("n").invoke(DIGIT)} is
     * {@code n:digit}.
     */
    public Rule invoke(Rule rule) {
        return rule.into(this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Capture capture && name.equals(capture.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
