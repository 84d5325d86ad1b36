package dev.morsel.processor.model;

import java.util.List;

/**
 * Checks a declaration and generates files for it. It is called once for each annotated type that is being compiled, on
 * several threads at once, so it keeps no state.
 */
@FunctionalInterface
public interface BackEnd {
    /**
     * Returns the files for {@code type}, which are none if it lacks this back end's annotation. The front end has
     * already reported components of a {@link ValueType.Unsupported} type.
     */
    List<GeneratedFile> generate(Declaration type, Declarations declarations, Reporter reporter);
}
