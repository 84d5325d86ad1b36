package dev.morsel.grammar;

import java.util.List;

/**
 * A type with a grammar: the resolver's input.
 *
 * @param id its qualified name
 * @param name the name that grammars and messages use
 * @param scopes its own grammar, then those of the types that enclose it, innermost first
 * @param components a record's components
 * @param subtypes the ids of a sealed interface's subtypes; empty for a record
 */
public record Definition(
        String id, String name, boolean binary, List<Syntax> scopes, List<Field> components, List<String> subtypes) {
    /** The id of the one definition that a DSL rule becomes. */
    public static final String OF_RULE = "<rule>";

    /** What messages call that definition. */
    public static final String RULE_NAME = "Rule";

    /** Returns whether this is a sealed interface. */
    public boolean isSealed() {
        return !subtypes.isEmpty();
    }
}
