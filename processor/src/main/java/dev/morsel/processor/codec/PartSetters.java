package dev.morsel.processor.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.bytes.Slice;
import dev.morsel.message.Encoding;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Member;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/**
 * Writes the setters of a block's groups and variable data. The generated field {@code part} is the index of the next one
 * to be written, and {@code limit} is where the message ends so far.
 */
record PartSetters(TypeSpec.Builder type, ClassName self, Access access, Helpers helpers, Block block) {
    /** Returns the value of {@code part} while no block is being written. */
    int closed() {
        return block.parts().size() + 1;
    }

    /** Adds the setters; {@code groupEncoders} names the class that writes a group. */
    void add(Function<Member.Group, ClassName> groupEncoders) {
        List<Member.Part> parts = block.parts();
        type.addField(FieldSpec.builder(int.class, "part", Modifier.PRIVATE)
                .initializer("$L", closed())
                .build());
        for (int index = 0; index < parts.size(); index++) {
            if (parts.get(index) instanceof Member.Group group) {
                addGroup(group, index, groupEncoders.apply(group));
            } else {
                addData((Member.Data) parts.get(index), index);
            }
        }
    }

    /** Returns {@code close$()}, which completes the parts of an open block and then does {@code rest}. */
    MethodSpec close(CodeBlock rest) {
        return MethodSpec.methodBuilder("close$")
                .addModifiers(Modifier.PRIVATE)
                .beginControlFlow("if (part != $L)", closed())
                .addCode(completeBefore(block.parts().size()))
                .addCode(rest)
                .addStatement("part = $L", closed())
                .endControlFlow()
                .build();
    }

    /** Returns statements that make the encoders of its groups forget a message that was left unfinished. */
    CodeBlock abandonGroups() {
        CodeBlock.Builder code = CodeBlock.builder();
        block.groups().forEach(group -> code.addStatement("$LEncoder.abandon$$()", group.name()));
        return code.build();
    }

    private void addGroup(Member.Group group, int index, ClassName encoder) {
        String holder = group.name() + "Encoder";
        boolean isFixed = group.entry().parts().isEmpty();
        type.addField(FieldSpec.builder(encoder, holder, Modifier.PRIVATE, Modifier.FINAL)
                        .initializer("new $T()", encoder)
                        .build())
                .addMethod(MethodSpec.methodBuilder(group.name())
                        .addJavadoc("Opens {@code $L}. Call {@code next()} before each of its entries.\n", group.name())
                        .addModifiers(Modifier.PUBLIC)
                        .returns(encoder)
                        .addParameter(int.class, "count")
                        .addCode(reach(index))
                        .addStatement("int start = $L", new GroupHeaders(access, helpers).open(group, "count"))
                        .addStatement(
                                "limit = start$L",
                                isFixed ? " + count * " + group.entry().length() : "")
                        .addStatement("part = $L", index + 1)
                        .addStatement("return $L.open$$(count$L)", holder, isFixed ? ", start" : "")
                        .build());
    }

    private void addData(Member.Data data, int index) {
        for (Class<?> source : List.of(CharSequence.class, Slice.class, byte[].class)) {
            type.addMethod(MethodSpec.methodBuilder(data.name())
                    .addJavadoc(
                            "Writes {@code $L}, after which no earlier group or variable data can be.\n", data.name())
                    .addModifiers(Modifier.PUBLIC)
                    .returns(self)
                    .addParameter(source, "value")
                    .addStatement("int start = open$$$L()", data.name())
                    .addStatement(
                            "return close$$$L($T.data(array, direct, start, end, $L, value, $S))",
                            data.name(),
                            Encoding.class,
                            data.length().maxCount(),
                            data.path())
                    .build());
        }
        type.addMethod(MethodSpec.methodBuilder("open$" + data.name())
                        .addModifiers(Modifier.PRIVATE)
                        .returns(int.class)
                        .addCode(reach(index))
                        .addStatement("return limit + $L", data.headerSize())
                        .build())
                .addMethod(MethodSpec.methodBuilder("close$" + data.name())
                        .addModifiers(Modifier.PRIVATE)
                        .returns(self)
                        .addParameter(int.class, "length")
                        .addStatement("int header = limit")
                        .addStatement("limit = header + $L + length", data.headerSize())
                        .addStatement(access.put(data.length(), CodeBlock.of("header"), CodeBlock.of("length")))
                        .addStatement("part = $L", index + 1)
                        .addStatement("return this")
                        .build());
    }

    /** Returns statements that refuse a part which comes too late, and complete those before it. */
    private CodeBlock reach(int index) {
        String order = block.parts().stream().map(Member::name).collect(Collectors.joining(", "));
        return CodeBlock.builder()
                .beginControlFlow("if (part > $L)", index)
                .addStatement(
                        "throw $T.outOfOrder($S, $S)",
                        Encoding.class,
                        order,
                        block.parts().get(index).path())
                .endControlFlow()
                .add(completeBefore(index))
                .build();
    }

    /** A skipped part is written empty by its own setter, which sees to the part before that. */
    private CodeBlock completeBefore(int index) {
        CodeBlock.Builder code = CodeBlock.builder();
        if (index == 0) {
            return code.build();
        }
        Member.Part previous = block.parts().get(index - 1);
        boolean isGroup = previous instanceof Member.Group;
        code.beginControlFlow("if (part < $L)", index)
                .addStatement("this.$L($L)", previous.name(), isGroup ? "0" : "\"\"")
                .endControlFlow();
        if (isGroup) {
            code.addStatement("$LEncoder.end$$()", previous.name());
        }
        return code.build();
    }
}
