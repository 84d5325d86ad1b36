package dev.morsel.processor.codec;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Member;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;

/**
 * An encoder's record of which fields of a block have not been set: a bit for each. The end of the block clears those, so
 * no stale byte remains and none is written twice. Where the JIT sees all the setters, it knows the bits and drops the
 * tests.
 */
final class UnsetFields {
    private final List<Member.Field> fields;
    private final Template template;
    private final Stores stores;

    UnsetFields(Block block, Stores stores) {
        this.fields = block.stored();
        this.template = new Template(block, stores.access());
        this.stores = stores;
    }

    /** Adds the bits, and the method that {@link #end()} calls. */
    void addTo(TypeSpec.Builder type) {
        masks().forEach(mask -> type.addField(int.class, name(mask), Modifier.PRIVATE));
        if (fields.isEmpty()) {
            return;
        }
        MethodSpec.Builder clear = MethodSpec.methodBuilder("clearUnset$").addModifiers(Modifier.PRIVATE);
        for (Member.Field field : fields) {
            clear.beginControlFlow("if ($L)", isUnset(field))
                    .addCode(clear(field))
                    .endControlFlow();
        }
        type.addMethod(clear.addCode(forget()).build());
    }

    /** Returns statements that start a block, with nothing set. */
    CodeBlock begin() {
        CodeBlock.Builder code = CodeBlock.builder();
        masks().forEach(mask -> code.addStatement(
                "$L = 0x$L",
                name(mask),
                Integer.toHexString(-1 >>> Math.max(0, (mask + 1) * Integer.SIZE - fields.size()))));
        return code.add(template.clearPadding(stores.base(), stores.start())).build();
    }

    /** Returns statements that clear what has not been set. */
    CodeBlock end() {
        if (fields.isEmpty()) {
            return CodeBlock.of("");
        }
        return CodeBlock.builder()
                .beginControlFlow(
                        "if ($L)",
                        masks().mapToObj(mask -> name(mask) + " != 0").collect(Collectors.joining(" || ")))
                .addStatement("clearUnset$$()")
                .endControlFlow()
                .build();
    }

    /** Returns statements after which {@link #end()} does nothing. */
    CodeBlock forget() {
        CodeBlock.Builder code = CodeBlock.builder();
        masks().forEach(mask -> code.addStatement("$L = 0", name(mask)));
        return code.build();
    }

    CodeBlock isUnset(Member.Field field) {
        return CodeBlock.of("($L & $L) != 0", mask(field), bit(field));
    }

    CodeBlock markSet(Member.Field field) {
        return CodeBlock.builder()
                .addStatement("$L &= ~$L", mask(field), bit(field))
                .build();
    }

    /** Returns statements that give an unset field its bytes, for a setter that writes only some of them. */
    CodeBlock materialize(Member.Field field) {
        return CodeBlock.builder()
                .beginControlFlow("if ($L)", isUnset(field))
                .add(clear(field))
                .add(markSet(field))
                .endControlFlow()
                .build();
    }

    /** Returns the number that a scalar has while it is unset. */
    long number(Member.Field field) {
        return template.number(field.offset(), field.size());
    }

    private CodeBlock clear(Member.Field field) {
        return stores.clear(field, template);
    }

    private IntStream masks() {
        return IntStream.range(0, (fields.size() + Integer.SIZE - 1) / Integer.SIZE);
    }

    private String mask(Member.Field field) {
        return name(fields.indexOf(field) / Integer.SIZE);
    }

    private String bit(Member.Field field) {
        return "0x" + Integer.toHexString(1 << (fields.indexOf(field) % Integer.SIZE));
    }

    private static String name(int mask) {
        return mask == 0 ? "unset" : "unset" + (mask + 1);
    }
}
