package dev.morsel.processor.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.message.Encoding;
import dev.morsel.processor.layout.Member;
import javax.lang.model.element.Modifier;

/**
 * Writes how a group's encoder steps through its entries: {@code open$}, {@code next}, {@code entry$}, which gives the
 * position {@code at} of the current one, {@code end$}, and {@code abandon$} for a message that was left unfinished.
 */
record Cursor(TypeSpec.Builder type, ClassName self, Member.Group group, UnsetFields unset) {
    /** Room for entries of one size is reserved with the header, so each costs only a step. */
    void addForFixedEntries() {
        int length = group.entry().length();
        type.addField(int.class, "count", Modifier.PRIVATE)
                .addField(int.class, "at", Modifier.PRIVATE)
                .addField(field("first", CodeBlock.of("$T.MAX_VALUE", Integer.class)))
                .addField(int.class, "last", Modifier.PRIVATE)
                .addMethod(open().addStatement("first = start")
                        .addStatement("at = start - $L", length)
                        .addStatement("last = limit - $L", length)
                        .addStatement("return this")
                        .build())
                .addMethod(next("at == last")
                        .addCode(unset.end())
                        .addStatement("at += $L", length)
                        .addCode(unset.begin())
                        .addStatement("return this")
                        .build())
                .addMethod(entry("at < first"))
                .addMethod(end("at != last", "(last - at) / " + length)
                        .addCode(unset.end())
                        .addStatement("first = $T.MAX_VALUE", Integer.class)
                        .build())
                .addMethod(internal("abandon$")
                        .addStatement("at = last")
                        .addStatement("first = $T.MAX_VALUE", Integer.class)
                        .addCode(unset.forget())
                        .build());
    }

    void addForVariableEntries(PartSetters parts) {
        type.addField(int.class, "count", Modifier.PRIVATE)
                .addField(int.class, "at", Modifier.PRIVATE)
                .addField(int.class, "remaining", Modifier.PRIVATE)
                .addMethod(open().addStatement("remaining = count")
                        .addStatement("return this")
                        .build())
                .addMethod(next("remaining == 0")
                        .addStatement("close$$()")
                        .addStatement("int start = limit")
                        .addStatement(
                                "limit = $T.reserve($L, start, end, $S)",
                                Encoding.class,
                                group.entry().length(),
                                group.path())
                        .addStatement("at = start")
                        .addStatement("remaining--")
                        .addStatement("part = 0")
                        .addCode(unset.begin())
                        .addStatement("return this")
                        .build())
                .addMethod(entry("part == " + parts.closed()))
                .addMethod(parts.close(unset.end()))
                .addMethod(end("remaining != 0", "remaining")
                        .addStatement("close$$()")
                        .build())
                .addMethod(internal("abandon$")
                        .addStatement("remaining = 0")
                        .addStatement("part = $L", parts.closed())
                        .addCode(parts.abandonGroups())
                        .build());
    }

    private MethodSpec.Builder open() {
        MethodSpec.Builder open = internal("open$").returns(self).addParameter(int.class, "count");
        if (group.entry().parts().isEmpty()) {
            open.addParameter(int.class, "start");
        }
        return open.addStatement("this.count = count");
    }

    private MethodSpec.Builder next(String isAtEnd) {
        return MethodSpec.methodBuilder("next")
                .addJavadoc("Starts the next entry, with nothing set.\n")
                .addModifiers(Modifier.PUBLIC)
                .returns(self)
                .beginControlFlow("if ($L)", isAtEnd)
                .addStatement("throw $T.tooMany(count, $S)", Encoding.class, group.path())
                .endControlFlow();
    }

    private MethodSpec entry(String hasNone) {
        return internal("entry$")
                .returns(int.class)
                .beginControlFlow("if ($L)", hasNone)
                .addStatement("throw $T.noEntry($S)", Encoding.class, group.path())
                .endControlFlow()
                .addStatement("return at")
                .build();
    }

    private MethodSpec.Builder end(String isEarly, String missing) {
        return internal("end$")
                .beginControlFlow("if ($L)", isEarly)
                .addStatement("throw $T.tooFew(count, $L, $S)", Encoding.class, missing, group.path())
                .endControlFlow();
    }

    private static FieldSpec field(String name, CodeBlock value) {
        return FieldSpec.builder(int.class, name, Modifier.PRIVATE)
                .initializer(value)
                .build();
    }

    private static MethodSpec.Builder internal(String name) {
        return MethodSpec.methodBuilder(name).addModifiers(Modifier.PRIVATE);
    }
}
