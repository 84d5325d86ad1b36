package dev.morsel.processor.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.message.Encoding;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Literal;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.source.UserText;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/**
 * Writes the code that measures and encodes a whole record or view. It goes through the setters, and so has their checks;
 * it calls them on {@code this}, since one may be named {@code yield}.
 */
record Copies(Source source) {
    /** Returns statements that set each member of the block. */
    CodeBlock copy(Block block) {
        CodeBlock.Builder code = CodeBlock.builder();
        for (Member member : block.members()) {
            Optional<CodeBlock> presence = source.presence(member);
            presence.ifPresent(test -> code.beginControlFlow("if ($L)", test));
            code.add(copy(member));
            if (presence.isPresent()) {
                defaultText(member)
                        .ifPresent(text -> code.nextControlFlow("else")
                                .addStatement("this.$L($L)", member.name(), UserText.literal(text)));
                code.endControlFlow();
            }
        }
        return code.build();
    }

    private CodeBlock copy(Member member) {
        CodeBlock.Builder code = CodeBlock.builder();
        String name = member.name();
        if (member instanceof Member.Group group) {
            Block entry = group.entry();
            code.add(source.count(member))
                    .addStatement("this.$1L($1LCount)", name)
                    .add(loop(member));
            if (entry.type().isPresent()) {
                code.addStatement("$LEncoder.append$$($L)", name, source.element(member));
            } else {
                String setter = source.setter(entry.members().get(0).component());
                code.addStatement("$LEncoder.next().$L($L)", name, setter, source.element(member));
            }
            return code.endControlFlow().build();
        }
        if (source == Source.VIEW && member instanceof Member.Field field && field.form() instanceof Form.Array array) {
            return code.add(source.count(member))
                    .addStatement(
                            "$T.checkLength($LCount, $L, $S)", Encoding.class, name, array.length(), member.path())
                    .add(loop(member))
                    .addStatement("this.$L(i, $L)", name, source.element(member))
                    .endControlFlow()
                    .build();
        }
        return code.addStatement("this.$L($L)", source.setter(member.component()), source.value(member))
                .build();
    }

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
        return CodeBlock.of("$T.required($L, $S).$L", Encoding.class, value, member.path(), length);
    }

    private static CodeBlock loop(Member member) {
        return CodeBlock.builder()
                .beginControlFlow("for (int i = 0; i < $LCount; i++)", member.name())
                .build();
    }

    /** Returns what stands in for variable data that a record leaves out. A cleared block has the other defaults. */
    private static Optional<String> defaultText(Member member) {
        return member instanceof Member.Data data ? data.defaultValue().map(Literal::text) : Optional.empty();
    }
}
