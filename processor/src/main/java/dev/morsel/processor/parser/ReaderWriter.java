package dev.morsel.processor.parser;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.grammar.Program;
import dev.morsel.grammar.Unit;
import dev.morsel.processor.grammar.Grammars;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.source.JavaTypes;
import dev.morsel.processor.view.ToRecord;
import dev.morsel.support.Engine;
import dev.morsel.support.TapeView;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Writes the class that reads a type's frames: a record's view, or for a sealed type the choice among its subtypes'. */
final class ReaderWriter {
    private ReaderWriter() {}

    static TypeSpec write(Unit type, Grammars grammars, ClassNames names) {
        TypeSpec.Builder reader =
                TypeSpec.classBuilder(names.reader(type)).addModifiers(Modifier.STATIC, Modifier.FINAL);
        return (type.isSealed() ? choice(reader, type, grammars, names) : view(reader, type, grammars, names)).build();
    }

    /** Returns the view of {@code frame}, through the reader of {@code type} that is in {@code field}. */
    static CodeBlock at(Unit type, String field, CodeBlock frame) {
        return type.isSealed()
                ? CodeBlock.of("$L.at($L)", field, frame)
                : CodeBlock.of("$T.point($L, $L)", TapeView.class, field, frame);
    }

    /** Adds a field for a reader of {@code type}, and returns the code that fills it on first use. */
    static CodeBlock lazily(TypeSpec.Builder owner, String field, Unit type, ClassNames names, String engine) {
        ClassName reader = names.reader(type);
        owner.addField(FieldSpec.builder(
                        reader.annotated(AnnotationSpec.builder(Nullable.class).build()), field, Modifier.PRIVATE)
                .build());
        CodeBlock created = CodeBlock.of("new $T($L)", reader, engine);
        return CodeBlock.builder()
                .beginControlFlow("if ($L == null)", field)
                .addStatement(
                        "$L = $L",
                        field,
                        type.isSealed() ? created : CodeBlock.of("$T.kept($L)", TapeView.class, created))
                .endControlFlow()
                .build();
    }

    private static TypeSpec.Builder view(TypeSpec.Builder reader, Unit type, Grammars grammars, ClassNames names) {
        Declaration declaration = grammars.declarations().get(type.id());
        reader.superclass(TapeView.class)
                .addSuperinterface(JavaTypes.view(declaration.name()))
                .addMethod(MethodSpec.constructorBuilder()
                        .addParameter(Engine.class, "engine")
                        .addStatement("super(engine)")
                        .build());
        for (int i = 0; i < declaration.components().size(); i++) {
            new AccessorWriter(reader, grammars, names, type, i).write();
        }
        return reader.addMethod(ToRecord.method(
                        declaration, CodeBlock.of("copy(this, new $T(engine(this)))", names.reader(type))))
                .addMethod(MethodSpec.methodBuilder("toString")
                        .addAnnotation(Override.class)
                        .addModifiers(Modifier.PUBLIC)
                        .returns(String.class)
                        .addStatement(
                                "return describe(this, $S, this::toRecord)",
                                declaration.name().simpleName())
                        .build());
    }

    private static TypeSpec.Builder choice(TypeSpec.Builder reader, Unit type, Grammars grammars, ClassNames names) {
        reader.addField(Engine.class, "engine", Modifier.PRIVATE, Modifier.FINAL)
                .addMethod(MethodSpec.constructorBuilder()
                        .addParameter(Engine.class, "engine")
                        .addStatement("this.engine = engine")
                        .build());
        ClassName view = JavaTypes.view(grammars.declarations().get(type.id()).name());
        MethodSpec.Builder at = MethodSpec.methodBuilder("at")
                .returns(view)
                .addParameter(int.class, "frame")
                .addCode("return switch ($T.typeOf(engine, frame)) {\n$>", TapeView.class);
        List<Unit> records = records(type, grammars.plan().program()).distinct().toList();
        for (Unit record : records) {
            String field = "type" + record.id();
            boolean isLast = record.id() == records.get(records.size() - 1).id();
            at.addCode("$L -> $L(frame);\n", isLast ? "default" : "case " + record.id(), field);
            reader.addMethod(MethodSpec.methodBuilder(field)
                    .addModifiers(Modifier.PRIVATE)
                    .returns(names.reader(record))
                    .addParameter(int.class, "frame")
                    .addCode(lazily(reader, field, record, names, "engine"))
                    .addStatement("return $L", at(record, field, CodeBlock.of("frame")))
                    .build());
        }
        return reader.addMethod(at.addCode("$<};\n").build());
    }

    private static Stream<Unit> records(Unit type, Program program) {
        return type.isSealed()
                ? type.definition().subtypes().stream().flatMap(id -> records(program.type(id), program))
                : Stream.of(type);
    }
}
