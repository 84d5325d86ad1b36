package dev.morsel.processor.codec;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.morsel.message.Encoding;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.WirePrimitive;

/** Writes the code that starts a group. */
record GroupHeaders(Access access, Helpers helpers) {
    /**
     * Returns an expression that writes the group's header at {@code limit}, and gives the place of its first entry. It
     * also checks that entries of one size have room.
     */
    CodeBlock open(Member.Group group, String count) {
        String name = helpers.method(group, "open", group.path(), method -> addOpen(method, group));
        return CodeBlock.of("$L(array, direct, limit, end, $L)", name, count);
    }

    private void addOpen(MethodSpec.Builder method, Member.Group group) {
        int size = group.headerSize();
        boolean isFixed = group.entry().parts().isEmpty();
        Memory.addParameters(method)
                .addParameter(int.class, "header")
                .addParameter(int.class, "end")
                .addParameter(int.class, "count")
                .returns(int.class)
                .addStatement(
                        "$T.checkCount(count, $L, $S)",
                        Encoding.class,
                        group.count().maxCount(),
                        group.path())
                .addStatement(
                        "$T.reserve($L, header, end, $S)",
                        Encoding.class,
                        isFixed ? size + " + count * " + group.entry().length() + "L" : size,
                        group.path())
                .addCode(header(group))
                .addStatement("return header + $L", size);
    }

    private CodeBlock header(Member.Group group) {
        CodeBlock header = CodeBlock.of("header");
        int length = group.entry().length();
        CodeBlock.Builder code = CodeBlock.builder();
        if (group.isStandard()) {
            CodeBlock both = CodeBlock.of(access.isBigEndian() ? "$L << 16 | count" : "count << 16 | $L", length);
            return code.addStatement(access.put(WirePrimitive.I32, header, both))
                    .build();
        }
        code.addStatement(access.put(WirePrimitive.U16, header, CodeBlock.of("$L", length)));
        if (group.countOffset() > Short.BYTES) {
            code.addStatement(
                    "$T.zero(array, direct, header + 2, $L)", Encoding.class, group.countOffset() - Short.BYTES);
        }
        return code.addStatement(
                        access.put(group.count(), Memory.plus("header", group.countOffset()), CodeBlock.of("count")))
                .build();
    }
}
