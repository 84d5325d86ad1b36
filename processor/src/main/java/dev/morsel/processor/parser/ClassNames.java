package dev.morsel.processor.parser;

import dev.morsel.grammar.Unit;
import dev.morsel.processor.grammar.Grammars;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.source.TypeText;
import java.util.ArrayList;
import java.util.List;

/** Names the classes that are nested in the parser of a family's first type, and that the whole family uses. */
final class ClassNames {
    private final QualifiedName host;
    private final String matcher;
    private final List<String> readers = new ArrayList<>();

    ClassNames(Grammars grammars) {
        host = grammars.host().name().generated("Parser");
        matcher = grammars.host().name().simpleName() + "Engine";
        for (Declaration type : grammars.declarations()) {
            String name = type.name().simpleName() + "OnTape";
            boolean isTaken = false;
            for (String other : readers) {
                // Class files may lie on a file system that ignores case.
                isTaken |= name.equalsIgnoreCase(other);
            }
            readers.add(isTaken ? name + readers.size() : name);
        }
    }

    String host() {
        return TypeText.of(host);
    }

    String matcher() {
        return nested(matcher);
    }

    String simpleMatcher() {
        return matcher;
    }

    /** Returns the class that reads a type's frames. */
    String reader(Unit type) {
        return nested(simpleReader(type));
    }

    String simpleReader(Unit type) {
        return readers.get(type.id());
    }

    /** Returns the simple names of them all. */
    List<String> all() {
        List<String> all = new ArrayList<>(readers);
        all.add(matcher);
        return all;
    }

    private String nested(String name) {
        return TypeText.of(new QualifiedName(host.packageName(), List.of(host.simpleName(), name)));
    }
}
