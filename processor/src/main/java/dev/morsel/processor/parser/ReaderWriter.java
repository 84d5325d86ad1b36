package dev.morsel.processor.parser;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.Unit;
import dev.morsel.processor.grammar.Grammars;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declarations;
import dev.morsel.processor.source.JavaTypes;
import dev.morsel.processor.view.Families;
import dev.morsel.processor.view.ToRecord;
import dev.morsel.support.Engine;
import dev.morsel.support.TapeView;
import dev.morsel.support.Views;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the class that reads a type's frames: a record's view, or for a sealed type the choice among its subtypes'. */
final class ReaderWriter {
    private ReaderWriter() {}

    static TypeSpec write(Unit type, Grammars grammars, ClassNames names, Declarations all) {
        TypeSpec.Builder reader =
                TypeSpec.classBuilder(names.reader(type)).addModifiers(Modifier.STATIC, Modifier.FINAL);
        return (type.isSealed() ? choice(reader, type, grammars, names) : view(reader, type, grammars, names, all))
                .build();
    }

    /** Returns the length of an array that has a place for the view of each record of a sealed type. */
    static int places(Unit type, Grammars grammars) {
        List<Unit> records = records(type, grammars);
        return records.get(records.size() - 1).id() - records.get(0).id() + 1;
    }

    private static TypeSpec.Builder view(
            TypeSpec.Builder reader, Unit type, Grammars grammars, ClassNames names, Declarations all) {
        Declaration declaration = grammars.declarations().get(type.id());
        if (Families.hasViewClass(declaration, all)) {
            reader.superclass(JavaTypes.view(declaration.name()));
        } else {
            reader.superclass(TapeView.class).addSuperinterface(JavaTypes.view(declaration.name()));
        }
        reader.addMethod(MethodSpec.constructorBuilder()
                .addParameter(Engine.class, "engine")
                .addStatement("super(engine, $S)", declaration.name().simpleName())
                .build());
        for (int i = 0; i < declaration.components().size(); i++) {
            new AccessorWriter(reader, grammars, names, type, i).write();
        }
        MethodSpec.Builder toRecord = MethodSpec.methodBuilder("toRecord")
                .addModifiers(Modifier.PUBLIC)
                .returns(JavaTypes.of(declaration.name()));
        if (!declaration.components().isEmpty()) {
            toRecord.addCode("$1T view = new $1T(engine(this));\ncopy(this, view);\n", names.reader(type));
        }
        return reader.addMethod(toRecord.addCode(ToRecord.fromView(declaration)).build());
    }

    /** An array, unlike a switch, finds the view without a branch for the processor to mispredict. */
    private static TypeSpec.Builder choice(TypeSpec.Builder reader, Unit type, Grammars grammars, ClassNames names) {
        ClassName view = JavaTypes.view(grammars.declarations().get(type.id()).name());
        List<Unit> records = records(type, grammars);
        int first = records.get(0).id();
        MethodSpec.Builder create = MethodSpec.methodBuilder("create")
                .addModifiers(Modifier.STATIC)
                .returns(view)
                .addParameter(Engine.class, "engine")
                .addParameter(int.class, "type")
                .addCode("return switch (type) {\n$>");
        for (Unit record : records) {
            boolean isLast = record.id() == records.get(records.size() - 1).id();
            create.addCode(
                    "$L -> $T.kept(new $T(engine));\n",
                    isLast ? "default" : "case " + record.id(),
                    Views.class,
                    names.reader(record));
        }
        MethodSpec.Builder at = MethodSpec.methodBuilder("at")
                .addModifiers(Modifier.STATIC)
                .returns(view)
                .addParameter(Engine.class, "engine")
                .addParameter(ArrayTypeName.of(view), "views")
                .addParameter(int.class, "frame")
                .addStatement("int type = $T.typeOf(engine, frame)", Views.class)
                .addStatement("$T view = views[type - $L]", view, first)
                .addStatement("if (view == null) views[type - $L] = view = create(engine, type)", first)
                .addStatement("$T.point(engine, ($T) view, frame)", Views.class, TapeView.class)
                .addStatement("return view");
        return reader.addMethod(at.build()).addMethod(create.addCode("$<};\n").build());
    }

    private static List<Unit> records(Unit type, Grammars grammars) {
        return records(type, grammars.plan().program())
                .distinct()
                .sorted(Comparator.comparingInt(Unit::id))
                .toList();
    }

    private static Stream<Unit> records(Unit type, Program program) {
        return type.isSealed()
                ? type.definition().subtypes().stream().flatMap(id -> records(program.type(id), program))
                : Stream.of(type);
    }
}
