package dev.morsel.processor.model;

/** Every declaration that the type in hand reaches: by components, subtypes, supertypes or nesting, in any jar. */
@FunctionalInterface
public interface Declarations {
    /** Returns the declaration with a name that was taken from another declaration. */
    Declaration get(QualifiedName name);
}
