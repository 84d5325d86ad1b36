package dev.morsel.processor.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.message.Encoding;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Literal;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.model.ValueType;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/** Writes the code that measures a whole record or view. */
record Measures(Source source) {
    /** Adds the method {@code name}, which measures a block's variable parts, and those that it calls. */
    void addMeasure(TypeSpec.Builder encoder, Block block, String name) {
        MethodSpec.Builder method = MethodSpec.methodBuilder(name)
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .returns(long.class)
                .addParameter(source.type(block.type().orElseThrow()), source.variable())
                .addStatement(
                        "long length = $L",
                        block.parts().stream().mapToInt(Member.Part::headerSize).sum());
        for (Member.Part part : block.parts()) {
            Optional<CodeBlock> presence = source.presence(part);
            presence.ifPresent(test -> method.beginControlFlow("if ($L)", test));
            if (part instanceof Member.Group group) {
                method.addCode(measure(encoder, group, name + group.name() + "$"));
            } else {
                method.addStatement("length += $L", length(part, source.value(part)));
            }
            if (presence.isPresent()) {
                defaultText(part)
                        .ifPresent(text -> method.nextControlFlow("else")
                                .addStatement("length += $L", text.getBytes(UTF_8).length));
                method.endControlFlow();
            }
        }
        encoder.addMethod(method.addStatement("return length").build());
    }

    private CodeBlock measure(TypeSpec.Builder encoder, Member.Group group, String entryMethod) {
        Block entry = group.entry();
        boolean isRecord = entry.type().isPresent();
        CodeBlock.Builder code = CodeBlock.builder()
                .add(source.count(group))
                .addStatement(
                        "length += $LCount * $LL",
                        group.name(),
                        entry.length() + (isRecord ? 0 : entry.leastPartsSize()));
        if (entry.parts().isEmpty()) {
            return code.build();
        }
        CodeBlock element = source.element(group);
        if (isRecord) {
            addMeasure(encoder, entry, entryMethod);
        }
        return code.add(loop(group))
                .addStatement(
                        "length += $L",
                        isRecord ? CodeBlock.of("$L($L)", entryMethod, element) : length(group, element))
                .endControlFlow()
                .build();
    }

    private CodeBlock length(Member member, CodeBlock value) {
        ValueType type = source == Source.VIEW
                ? ValueType.Text.SLICE
                : member.component().elementType();
        if (type == ValueType.Text.STRING) {
            return CodeBlock.of("$T.length($L, $S)", Encoding.class, value, member.path());
        }
        String length = type == ValueType.Text.SLICE ? "length()" : "length";
        return CodeBlock.of("$L.$L", Stores.required(value, member), length);
    }

    private static CodeBlock loop(Member member) {
        return CodeBlock.builder()
                .beginControlFlow("for (int i = 0; i < $LCount; i++)", member.name())
                .build();
    }

    /** Returns what stands in for variable data that a record leaves out. */
    private static Optional<String> defaultText(Member member) {
        return member instanceof Member.Data data ? data.defaultValue().map(Literal::text) : Optional.empty();
    }
}
