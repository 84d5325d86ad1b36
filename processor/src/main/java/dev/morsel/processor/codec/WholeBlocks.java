package dev.morsel.processor.codec;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.morsel.message.Encoding;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Literal;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.source.UserText;
import dev.morsel.support.Regions;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Writes the code that encodes a whole record or view. Nothing can be left out or come out of order, so it needs none of
 * the setters' state: it keeps the memory and its place in variables, and leaves the encoder as it was.
 */
record WholeBlocks(Source source, Access access, Helpers helpers) {
    /** So many members stay well below the size of method that HotSpot compiles. */
    private static final int MOST_MEMBERS_IN_A_METHOD = 40;

    /**
     * Returns statements that write a block at {@code at + start}. If it has variable parts, they need the variable {@code
     * end} and declare {@code limit}.
     */
    CodeBlock write(Block block, int start) {
        CodeBlock.Builder code = new Template(block, access).clearPadding("at", start).toBuilder();
        boolean isLarge = block.members().size() > MOST_MEMBERS_IN_A_METHOD;
        for (List<Member.Field> fields : split(block.fields())) {
            code.add(
                    isLarge
                            ? writeApart(block, fields, start)
                            : fields(block, "at", start).write(fields));
        }
        if (!block.parts().isEmpty()) {
            code.addStatement("int limit = at + $L", start + block.length());
        }
        for (List<Member.Part> parts : split(block.parts())) {
            code.add(isLarge ? appendApart(block, parts) : append(parts));
        }
        return code.build();
    }

    private WholeFields fields(Block block, String base, int start) {
        return new WholeFields(
                source, new Stores(access, helpers, base, start), new Template(block, access), this::writer);
    }

    /** Returns the name of the method that writes a struct or an entry. With variable parts, it returns their end. */
    private String writer(Block block) {
        return helpers.method(List.of(source, block), verb(), block.path(), method -> {
            Memory.addParameters(method).addParameter(int.class, "start");
            if (!block.parts().isEmpty()) {
                method.addParameter(int.class, "end").returns(int.class);
            }
            addSource(method, block)
                    .addStatement("int at = $T.bounded(start, $L)", Regions.class, block.length())
                    .addCode(write(block, 0))
                    .addCode(block.parts().isEmpty() ? "" : "return limit;\n");
        });
    }

    private CodeBlock writeApart(Block block, List<Member.Field> fields, int start) {
        String name = helpers.method(
                List.of(source, fields),
                verb(),
                fields.get(0).path(),
                method -> addSource(Memory.addParameters(method).addParameter(int.class, "at"), block)
                        .addCode(fields(block, "at", start).write(fields)));
        return CodeBlock.of("$L(array, direct, at, $L);\n", name, source.variable());
    }

    private CodeBlock appendApart(Block block, List<Member.Part> parts) {
        String name =
                helpers.method(List.of(source, parts), verb(), parts.get(0).path(), method -> {
                    Memory.addParameters(method)
                            .addParameter(int.class, "limit")
                            .addParameter(int.class, "end");
                    addSource(method, block)
                            .returns(int.class)
                            .addCode(append(parts))
                            .addStatement("return limit");
                });
        return CodeBlock.of("limit = $L(array, direct, limit, end, $L);\n", name, source.variable());
    }

    private CodeBlock append(List<Member.Part> parts) {
        CodeBlock.Builder code = CodeBlock.builder();
        for (Member.Part part : parts) {
            Optional<CodeBlock> presence = source.presence(part);
            presence.ifPresent(test -> code.beginControlFlow("if ($L)", test));
            code.add(
                    part instanceof Member.Group group
                            ? append(group)
                            : append((Member.Data) part, source.value(part)));
            presence.ifPresent(unused ->
                    code.nextControlFlow("else").add(appendAbsent(part)).endControlFlow());
        }
        return code.build();
    }

    private CodeBlock appendAbsent(Member.Part part) {
        if (part instanceof Member.Data data) {
            return append(
                    data,
                    UserText.literal(data.defaultValue().map(Literal::text).orElse("")));
        }
        return CodeBlock.of("limit = $L;\n", new GroupHeaders(access, helpers).open((Member.Group) part, "0"));
    }

    private CodeBlock append(Member.Data data, CodeBlock value) {
        CodeBlock length = CodeBlock.of("$LLength", data.name());
        return CodeBlock.builder()
                .addStatement(
                        "int $L = $T.data(array, direct, limit + $L, end, $L, $L, $S)",
                        length,
                        Encoding.class,
                        data.headerSize(),
                        data.length().maxCount(),
                        value,
                        data.path())
                .addStatement(access.put(data.length(), CodeBlock.of("limit"), length))
                .addStatement("limit += $L + $L", data.headerSize(), length)
                .build();
    }

    private CodeBlock append(Member.Group group) {
        Block entry = group.entry();
        CodeBlock element = source.element(group);
        CodeBlock.Builder code = source.count(group).toBuilder()
                .addStatement("limit = $L", new GroupHeaders(access, helpers).open(group, group.name() + "Count"))
                // With !=, HotSpot does not set the loop up for more entries than groups tend to have.
                .beginControlFlow("for (int i = 0; i != $LCount; i++)", group.name());
        if (!entry.parts().isEmpty() && entry.length() > 0) {
            code.addStatement("$T.reserve($L, limit, end, $S)", Encoding.class, entry.length(), group.path());
        }
        if (entry.type().isEmpty()) {
            code.add(appendScalar(entry, element));
        } else if (entry.parts().isEmpty()) {
            code.addStatement("$L(array, direct, limit, $L)", writer(entry), element)
                    .addStatement("limit += $L", entry.length());
        } else {
            code.addStatement("limit = $L(array, direct, limit, end, $L)", writer(entry), element);
        }
        return code.endControlFlow().build();
    }

    private CodeBlock appendScalar(Block entry, CodeBlock element) {
        CodeBlock.Builder code = new Template(entry, access).clearPadding("limit", 0).toBuilder();
        entry.fields().forEach(field -> code.add(fields(entry, "limit", 0).write(field, element)));
        if (entry.length() > 0) {
            code.addStatement("limit += $L", entry.length());
        }
        entry.parts().forEach(data -> code.add(append((Member.Data) data, element)));
        return code.build();
    }

    private MethodSpec.Builder addSource(MethodSpec.Builder method, Block block) {
        return method.addParameter(source.type(block.type().orElseThrow()), source.variable());
    }

    private String verb() {
        return source == Source.RECORD ? "write" : "copy";
    }

    private static <T> List<List<T>> split(List<T> members) {
        return IntStream.iterate(0, from -> from < members.size(), from -> from + MOST_MEMBERS_IN_A_METHOD)
                .mapToObj(from -> members.subList(from, Math.min(members.size(), from + MOST_MEMBERS_IN_A_METHOD)))
                .toList();
    }
}
