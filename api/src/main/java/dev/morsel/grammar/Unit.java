package dev.morsel.grammar;

import java.util.List;

/**
 * Something that can be called: a type, or a named rule as one type uses it.
 *
 * @param id its index in the program
 * @param owner the id of the type whose fields it captures into; a type's own id
 * @param definition that type's definition
 * @param fields a type's components, then its variables; empty for a rule
 */
public record Unit(int id, String name, int owner, Definition definition, List<Field> fields, Expr body) {
    /** Returns whether this is a named rule, not a type. */
    public boolean isRule() {
        return id != owner;
    }

    /** Returns whether this is a sealed interface. */
    public boolean isSealed() {
        return !isRule() && definition.isSealed();
    }
}
