package dev.morsel.processor.model;

/** A file that a back end wants written. */
public sealed interface GeneratedFile {
    /** The Java source of one top-level class. */
    record Source(QualifiedName name, String text) implements GeneratedFile {}

    /** A class-path resource, in UTF-8. */
    record Resource(String packageName, String fileName, String text) implements GeneratedFile {}
}
