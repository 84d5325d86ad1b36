package dev.morsel.processor.codec;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.support.LittleEndian;
import dev.morsel.support.Regions;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * A flyweight's memory: its fields {@code array} and {@code direct}, and the methods that read and write little-endian
 * numbers there. Each class has its own, since HotSpot profiles by method: a flyweight that sees one kind of memory is
 * then compiled for that kind alone, whatever others in the JVM see.
 */
final class Memory {
    static final TypeName ARRAY = ArrayTypeName.of(TypeName.BYTE)
            .annotated(List.of(AnnotationSpec.builder(Nullable.class).build()));

    private final Set<Width> reads = EnumSet.noneOf(Width.class);
    private final Set<Width> writes = EnumSet.noneOf(Width.class);

    /** Whether the methods take the memory as parameters, so that code which has it in variables can call them too. */
    private final boolean isStatic;

    private Memory(boolean isStatic) {
        this.isStatic = isStatic;
    }

    static Memory ofDecoder() {
        return new Memory(false);
    }

    static Memory ofEncoder() {
        return new Memory(true);
    }

    /** The size of one access. */
    enum Width {
        BYTE(1, byte.class, Byte.class),
        SHORT(2, short.class, Short.class),
        INT(4, int.class, Integer.class),
        LONG(8, long.class, Long.class);

        private final int size;
        private final Class<?> type;
        private final Class<?> box;

        Width(int size, Class<?> type, Class<?> box) {
            this.size = size;
            this.type = type;
            this.box = box;
        }

        /** Returns the widest that fits in {@code size} bytes. */
        static Width within(int size) {
            return size >= Long.BYTES ? LONG : size >= Integer.BYTES ? INT : size >= Short.BYTES ? SHORT : BYTE;
        }

        int size() {
            return size;
        }

        CodeBlock cast(CodeBlock value) {
            return this == LONG ? value : CodeBlock.of("($T) $L", type, value);
        }

        CodeBlock literal(long bits) {
            String hex = bits == 0 ? "0" : "0x" + Long.toHexString(bits).toUpperCase(Locale.ROOT);
            CodeBlock number = CodeBlock.of(this == LONG && bits != 0 ? hex + "L" : hex);
            return this == INT ? number : cast(number);
        }

        CodeBlock reversed(CodeBlock value) {
            return this == BYTE ? value : CodeBlock.of("$T.reverseBytes($L)", box, value);
        }

        private String suffix() {
            return Names.capitalize(type.getName());
        }
    }

    /** Returns {@code base + offset}. */
    static CodeBlock plus(String base, int offset) {
        return offset == 0 ? CodeBlock.of("$L", base) : CodeBlock.of("$L + $L", base, offset);
    }

    /** Returns a statement that declares {@code start}: where {@code size} bytes at {@code index} in a region stand. */
    static CodeBlock locate(String index, int size) {
        return CodeBlock.builder()
                .add("// Most regions start their memory. Saying so lets the JIT make use of a constant offset.\n")
                .addStatement(
                        "int start = $1T.bounded(origin == 0 ? $2L : origin + $2L, $3L)", Regions.class, index, size)
                .build();
    }

    static MethodSpec.Builder addParameters(MethodSpec.Builder method) {
        return method.addParameter(ARRAY, "array").addParameter(ByteBuffer.class, "direct");
    }

    static List<FieldSpec> fields() {
        return List.of(
                // Calling ByteBuffer also resolves it for the user's jar, or HotSpot inlines no method that takes one.
                FieldSpec.builder(ByteBuffer.class, "NOTHING", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                        .initializer("$T.allocate(0)", ByteBuffer.class)
                        .build(),
                FieldSpec.builder(ARRAY, "array", Modifier.PRIVATE).build(),
                FieldSpec.builder(ByteBuffer.class, "direct", Modifier.PRIVATE)
                        .initializer("NOTHING")
                        .build());
    }

    CodeBlock get(Width width, CodeBlock at) {
        reads.add(width);
        return CodeBlock.of("get$L$$($L$L)", width.suffix(), arguments(), at);
    }

    CodeBlock put(Width width, CodeBlock at, CodeBlock value) {
        writes.add(width);
        return CodeBlock.of("put$L$$($L$L, $L)", width.suffix(), arguments(), at, value);
    }

    /** Returns statements that fill a range in the fewest stores; {@code words} gives the bytes at a place. */
    CodeBlock fill(String base, int from, int to, BiFunction<Integer, Width, CodeBlock> words) {
        Width width = Width.within(to - from);
        CodeBlock.Builder code = CodeBlock.builder();
        for (int next = from; next < to; next += width.size()) {
            // The last word may overlap the one before it.
            int at = Math.min(next, to - width.size());
            code.addStatement(put(width, plus(base, at), words.apply(at, width)));
        }
        return code.build();
    }

    /** Adds the methods that have been asked for. */
    TypeSpec.Builder addTo(TypeSpec.Builder type) {
        for (Width width : reads) {
            type.addMethod(method("get", width)
                    .returns(width.type)
                    .addStatement(
                            "return array != null ? $L : direct.get$L(at)",
                            width == Width.BYTE
                                    ? CodeBlock.of("array[at]")
                                    : CodeBlock.of("$T.get$L(array, at)", LittleEndian.class, width.suffix()),
                            width == Width.BYTE ? "" : width.suffix())
                    .build());
        }
        for (Width width : writes) {
            type.addMethod(method("put", width)
                    .addParameter(width.type, "value")
                    .beginControlFlow("if (array != null)")
                    .addStatement(
                            width == Width.BYTE
                                    ? CodeBlock.of("array[at] = value")
                                    : CodeBlock.of("$T.put$L(array, at, value)", LittleEndian.class, width.suffix()))
                    .nextControlFlow("else")
                    .addStatement("direct.put$L(at, value)", width == Width.BYTE ? "" : width.suffix())
                    .endControlFlow()
                    .build());
        }
        return type;
    }

    private String arguments() {
        return isStatic ? "array, direct, " : "";
    }

    private MethodSpec.Builder method(String verb, Width width) {
        MethodSpec.Builder method =
                MethodSpec.methodBuilder(verb + width.suffix() + "$").addModifiers(Modifier.PRIVATE);
        if (isStatic) {
            addParameters(method).addModifiers(Modifier.STATIC);
        }
        return method.addParameter(int.class, "at");
    }
}
