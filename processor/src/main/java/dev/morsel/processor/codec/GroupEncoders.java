package dev.morsel.processor.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.message.Encoding;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Member;
import java.util.function.Function;
import javax.lang.model.element.Modifier;

/** Generates the inner classes of a message's encoder that write its groups. */
final class GroupEncoders {
    private final Encoders outer;
    private final Access access;

    GroupEncoders(Encoders outer, Access access) {
        this.outer = outer;
        this.access = access;
    }

    /** Adds the class for a group, whose name starts with {@code prefix}, and returns its name. */
    ClassName add(Member.Group group, String prefix) {
        Block entry = group.entry();
        String stem = prefix + Names.capitalize(group.name());
        ClassName name = outer.claimName(stem);
        TypeSpec.Builder type = TypeSpec.classBuilder(name)
                .addJavadoc("Writes the entries of {@code $L}.\n", group.path())
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .addField(FieldSpec.builder(int.class, "at", Modifier.PRIVATE)
                        .initializer("-1")
                        .build())
                .addField(int.class, "count", Modifier.PRIVATE)
                .addField(int.class, "remaining", Modifier.PRIVATE)
                .addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(Modifier.PRIVATE)
                        .build())
                .addMethod(MethodSpec.methodBuilder("next")
                        .addJavadoc("Starts the next entry, with nothing set.\n")
                        .addModifiers(Modifier.PUBLIC)
                        .returns(name)
                        .addStatement("int start = advance$$()")
                        .addStatement("clear$$(array, direct, start)")
                        .addStatement("return this")
                        .build());
        FieldSetters fields = new FieldSetters(type, name, access, "entry$()", 0);
        entry.fields().forEach(field -> fields.add(field, outer::structEncoder));
        PartSetters parts = new PartSetters(type, name, access, entry);
        if (!entry.parts().isEmpty()) {
            parts.add(inner -> add(inner, stem + "_"));
        }
        if (entry.type().isPresent()) {
            for (Source source : Source.values()) {
                type.addMethod(internal("append$")
                        .addParameter(source.type(entry.type().get()), source.variable())
                        .addStatement(Template.isDense(entry) ? "advance$$()" : "next()")
                        .addCode(new Copies(source).copy(entry))
                        .build());
            }
        }
        addCursor(type, name, group, parts);
        outer.addNested(type.addMethod(new Template(entry, access).method()));
        return name;
    }

    private static void addCursor(TypeSpec.Builder type, ClassName name, Member.Group group, PartSetters parts) {
        boolean hasParts = !group.entry().parts().isEmpty();
        Function<String, CodeBlock> withParts = statement -> CodeBlock.of("$L", hasParts ? statement + ";\n" : "");
        type.addMethod(internal("open$")
                        .returns(name)
                        .addParameter(int.class, "count")
                        .addStatement("this.count = count")
                        .addStatement("remaining = count")
                        .addStatement("return this")
                        .build())
                .addMethod(internal("advance$")
                        .returns(int.class)
                        .beginControlFlow("if (remaining == 0)")
                        .addStatement("throw $T.tooMany(count, $S)", Encoding.class, group.path())
                        .endControlFlow()
                        .addCode(withParts.apply("close$()"))
                        .addStatement("int start = limit")
                        .addStatement(
                                "limit = $T.reserve($L, start, end, $S)",
                                Encoding.class,
                                group.entry().length(),
                                group.path())
                        .addStatement("at = start")
                        .addStatement("remaining--")
                        .addCode(withParts.apply("part = 0"))
                        .addStatement("return start")
                        .build())
                .addMethod(internal("entry$")
                        .returns(int.class)
                        .beginControlFlow("if (at < 0)")
                        .addStatement("throw $T.noEntry($S)", Encoding.class, group.path())
                        .endControlFlow()
                        .addStatement("return at")
                        .build())
                .addMethod(internal("end$")
                        .beginControlFlow("if (remaining != 0)")
                        .addStatement("throw $T.tooFew(count, remaining, $S)", Encoding.class, group.path())
                        .endControlFlow()
                        .addCode(withParts.apply("close$()"))
                        .addStatement("at = -1")
                        .build())
                .addMethod(internal("abandon$")
                        .addStatement("at = -1")
                        .addStatement("remaining = 0")
                        .addCode(withParts.apply("part = " + parts.closed()))
                        .addCode(parts.abandonGroups())
                        .build());
    }

    private static MethodSpec.Builder internal(String name) {
        return MethodSpec.methodBuilder(name).addModifiers(Modifier.PRIVATE);
    }
}
