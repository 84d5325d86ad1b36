package dev.morsel.grammar;

import org.jspecify.annotations.Nullable;

/**
 * A mistake in a grammar. The processor and the DSL show the same text for it.
 *
 * @param tag the searchable name of this kind of mistake
 * @param definition the {@link Definition#id() id} of the type that has it
 * @param component the component concerned, if one is
 * @param at where it is in the grammar's text, if it is there
 * @param cause what is wrong
 * @param remedy how to mend it
 */
public record Problem(
        String tag,
        String definition,
        @Nullable String component,
        @Nullable Span at,
        String cause,
        String remedy) {
    /** Returns the whole message, for a type that the user knows as {@code typeName}. */
    public String message(String typeName) {
        String subject = component == null ? typeName : typeName + "." + component;
        String excerpt = at == null ? "" : "\n" + at.excerpt().indent(4).stripTrailing();
        return "[morsel:" + tag + "] " + subject + ": " + cause + excerpt + "\n" + remedy;
    }
}
