package dev.morsel.processor.grammar;

import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declarations;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.model.ValueType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the types with a grammar that are related to one. */
final class Reach {
    private Reach() {}

    /** Returns {@code root}, and then each that it reaches by components and subtypes. */
    static List<Declaration> from(Declaration root, Declarations all) {
        List<Declaration> reached = new ArrayList<>(List.of(root));
        Set<QualifiedName> seen = new HashSet<>(Set.of(root.name()));
        for (int i = 0; i < reached.size(); i++) {
            List<QualifiedName> next = new ArrayList<>();
            subtypes(reached.get(i), all).forEach(subtype -> next.add(subtype.name()));
            reached.get(i).components().forEach(component -> {
                if (component.elementType() instanceof ValueType.Reference reference) {
                    next.add(reference.name());
                }
            });
            next.stream()
                    .filter(seen::add)
                    .map(all::get)
                    .filter(type -> type.grammar().isPresent())
                    .forEach(reached::add);
        }
        return reached;
    }

    /** Returns a sealed interface's subtypes. One that is sealed and has no grammar stands for its own. */
    static List<Declaration> subtypes(Declaration type, Declarations all) {
        List<Declaration> subtypes = new ArrayList<>();
        for (QualifiedName name : type.permitted()) {
            Declaration subtype = all.get(name);
            subtypes.addAll(subtype.grammar().isPresent() ? List.of(subtype) : subtypes(subtype, all));
        }
        return subtypes.stream().distinct().toList();
    }

    /** Returns those that enclose {@code type}, innermost first. */
    static List<Declaration> enclosing(Declaration type, Declarations all) {
        List<Declaration> outer = new ArrayList<>();
        Optional<Declaration> next = type.enclosing().map(all::get);
        for (; next.isPresent(); next = next.get().enclosing().map(all::get)) {
            next.filter(each -> each.grammar().isPresent()).ifPresent(outer::add);
        }
        return outer;
    }
}
