package dev.morsel.processor.parser;

import com.palantir.javapoet.ClassName;
import dev.morsel.grammar.Unit;
import dev.morsel.processor.grammar.Grammars;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.source.JavaTypes;
import java.util.ArrayList;
import java.util.List;

/** Names the classes that are nested in the parser of a family's first type, and that the whole family uses. */
final class ClassNames {
    private final Grammars grammars;
    private final List<String> readers = new ArrayList<>();

    ClassNames(Grammars grammars) {
        this.grammars = grammars;
        for (Declaration type : grammars.declarations()) {
            String name = type.name().simpleName() + "OnTape";
            // Class files may lie on a file system that ignores case.
            readers.add(readers.stream().anyMatch(name::equalsIgnoreCase) ? name + readers.size() : name);
        }
    }

    ClassName host() {
        return JavaTypes.generated(grammars.host().name(), "Parser");
    }

    ClassName matcher() {
        return host().nestedClass(grammars.host().name().simpleName() + "Engine");
    }

    /** Returns the class that reads a type's frames. */
    ClassName reader(Unit type) {
        return host().nestedClass(readers.get(type.id()));
    }
}
