package dev.morsel.processor.parser;

import dev.morsel.grammar.Unit;
import dev.morsel.processor.grammar.Grammars;
import dev.morsel.processor.matcher.MatcherWriter;
import dev.morsel.processor.matcher.Storage;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declarations;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.TypeText;
import dev.morsel.processor.view.Accessor;
import dev.morsel.processor.view.Families;
import dev.morsel.processor.view.ToRecord;
import dev.morsel.support.FlatEngine;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Writes the one class that serves a flat record: an engine that captures into its fields, and is the view too. */
final class FlatWriter {
    private static final Set<String> INHERITED = inheritedWithoutParameters();

    private FlatWriter() {}

    /** Returns fields where the grammar allows them and the engine can be the view, and otherwise the tape. */
    static Storage storage(Grammars grammars, Declarations all) {
        Storage storage = Storage.flatIfPossible(grammars.plan());
        if (!storage.isFlat() || Families.hasViewClass(grammars.host(), all)) {
            return Storage.TAPE;
        }
        for (Accessor accessor : Accessor.of(grammars.host())) {
            if (INHERITED.contains(accessor.name())) {
                return Storage.TAPE;
            }
        }
        return storage;
    }

    static Lines write(Grammars grammars, ClassNames names, Storage storage) {
        Declaration declaration = grammars.host();
        Unit type = grammars.unit(declaration);
        Lines fields = new Lines();
        Lines accessors = new Lines();
        Map<String, String> slices = new HashMap<>();
        for (int i = 0; i < declaration.components().size(); i++) {
            Component component = declaration.components().get(i);
            AccessorWriter writer = new AccessorWriter(grammars, names, storage, type, i);
            writer.write(fields, accessors);
            if (component.type() instanceof ValueType.Text) {
                slices.put(component.name(), writer.newSlice());
            }
        }
        Lines members = MatcherWriter.write(names.simpleMatcher(), grammars.plan(), storage, fields)
                .member(accessors)
                .method(
                        "public " + TypeText.of(declaration.name()) + " toRecord()",
                        ToRecord.fromThis(declaration, slices));
        return new Lines()
                .add(ParserBackEnd.ABOUT_STEPS)
                .block(
                        "static final class " + names.simpleMatcher() + " extends " + TypeText.of(FlatEngine.class)
                                + " implements " + TypeText.view(declaration.name()),
                        members);
    }

    private static Set<String> inheritedWithoutParameters() {
        Set<String> names = new HashSet<>();
        for (Class<?> type = FlatEngine.class; type != null; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getParameterCount() == 0 && !Modifier.isPrivate(method.getModifiers())) {
                    names.add(method.getName());
                }
            }
        }
        return Set.copyOf(names);
    }
}
