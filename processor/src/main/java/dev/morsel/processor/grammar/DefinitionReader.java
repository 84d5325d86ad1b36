package dev.morsel.processor.grammar;

import dev.morsel.grammar.Definition;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.Problem;
import dev.morsel.grammar.Syntax;
import dev.morsel.grammar.notation.Notation;
import dev.morsel.grammar.notation.NotationException;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declarations;
import dev.morsel.processor.model.QualifiedName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads declarations as the definitions of the grammar model. */
final class DefinitionReader {
    private final Declarations all;
    private final List<Problem> problems;
    private final Map<QualifiedName, Optional<Syntax>> parsed = new HashMap<>();
    private boolean whole = true;

    DefinitionReader(Declarations all, List<Problem> problems) {
        this.all = all;
        this.problems = problems;
    }

    /** Returns the definitions, unless a problem leaves too little of one to check the rest. */
    Optional<List<Definition>> read(List<Declaration> types) {
        List<Definition> definitions = types.stream().map(this::definition).toList();
        return whole ? Optional.of(definitions) : Optional.empty();
    }

    private Definition definition(Declaration type) {
        List<Syntax> scopes = new ArrayList<>();
        syntax(type).ifPresent(scopes::add);
        Reach.enclosing(type, all).forEach(outer -> syntax(outer).ifPresent(scopes::add));
        List<Field> fields = new ArrayList<>();
        for (Component component : type.components()) {
            Optional<Field> field = new FieldReader(type, component, all, problems).read(fields.size());
            field.ifPresent(fields::add);
            whole &= field.isPresent();
        }
        List<String> subtypes = Reach.subtypes(type, all).stream()
                .map(subtype -> subtype.name().toString())
                .toList();
        String id = type.name().toString();
        if (type.isSealed() && subtypes.isEmpty()) {
            problems.add(new Problem("wrong-type", id, null, null, "no subtype has a @Grammar", "Give each one."));
            whole = false;
        }
        boolean binary = type.grammar().orElseThrow().binary();
        return new Definition(id, type.name().simpleName(), binary, scopes, fields, subtypes);
    }

    private Optional<Syntax> syntax(Declaration type) {
        return parsed.computeIfAbsent(type.name(), name -> {
            try {
                return Optional.of(Notation.parse(type.grammar().orElseThrow().value()));
            } catch (NotationException e) {
                problems.add(e.inGrammar(name.toString()));
                whole = false;
                return Optional.empty();
            }
        });
    }
}
