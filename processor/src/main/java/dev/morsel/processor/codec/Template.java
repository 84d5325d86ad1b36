package dev.morsel.processor.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.morsel.message.Encoding;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Literal;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.WirePrimitive;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.ValueType;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import javax.lang.model.element.Modifier;

/** The bytes of a block in which nothing has been set, and the code that writes them. */
final class Template {
    /** Above this, a block is zeroed in a loop. */
    private static final int MAX_UNROLLED = 16 * Long.BYTES;

    private static final Access RAW = new Access(false);

    private final byte[] bytes;
    private final boolean isBigEndian;

    Template(Block block, Access access) {
        bytes = new byte[block.length()];
        isBigEndian = access.isBigEndian();
        fill(block, 0);
    }

    /** Returns whether a whole record sets every byte of the block, so that it need not be cleared first. */
    static boolean isDense(Block block) {
        return block.stored().stream().mapToInt(Member.Field::size).sum() == block.length()
                && block.stored().stream().allMatch(field -> field.component().wrapper() == Component.Wrapper.NONE);
    }

    /** Returns whether the block, when cleared, has the null value at {@code marker}. */
    boolean isNull(Member.Marker marker) {
        byte[] cleared = bytes.clone();
        put(marker.offset(), marker.scalar().size(), marker.scalar().nullValue());
        boolean isSame = Arrays.equals(cleared, bytes);
        System.arraycopy(cleared, 0, bytes, 0, bytes.length);
        return isSame;
    }

    /** Returns {@code clear$(array, direct, at)}. */
    MethodSpec method() {
        MethodSpec.Builder method = MethodSpec.methodBuilder("clear$")
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .addParameter(Access.ARRAY, "array")
                .addParameter(ByteBuffer.class, "direct")
                .addParameter(int.class, "at");
        boolean isZeroed = bytes.length > MAX_UNROLLED;
        if (isZeroed) {
            method.addStatement("$T.zero(array, direct, at, $L)", Encoding.class, bytes.length);
        }
        int size = Math.min(Long.BYTES, Integer.highestOneBit(bytes.length));
        int next = 0;
        while (next < bytes.length) {
            // The last word may overlap the one before it.
            int offset = Math.min(next, bytes.length - size);
            long word = word(offset, size);
            next = offset + size;
            while (isZeroed && next + size <= bytes.length && word(next, size) == word) {
                next += size;
            }
            if (!isZeroed || word != 0) {
                addRun(method, offset, next, size, word);
            }
        }
        return method.build();
    }

    private static void addRun(MethodSpec.Builder method, int from, int to, int size, long word) {
        WirePrimitive wire = switch (size) {
            case 1 -> WirePrimitive.I8;
            case 2 -> WirePrimitive.I16;
            case 4 -> WirePrimitive.I32;
            default -> WirePrimitive.I64;
        };
        CodeBlock value = word == 0
                ? CodeBlock.of("0")
                : CodeBlock.of(
                        "0x$L$L", Long.toHexString(word).toUpperCase(Locale.ROOT), size == Long.BYTES ? "L" : "");
        if (to - from == size) {
            method.addStatement(RAW.put(wire, Access.plus("at", from), value));
        } else {
            method.beginControlFlow("for (int i = $L; i < $L; i += $L)", from, to, size)
                    .addStatement(RAW.put(wire, CodeBlock.of("at + i"), value))
                    .endControlFlow();
        }
    }

    private void fill(Block block, int start) {
        for (Member.Field field : block.stored()) {
            int at = start + field.offset();
            Form form = field.form();
            boolean isOptional = field.component().isOptional();
            if (field.defaultValue().isPresent()) {
                putDefault(at, form, field.defaultValue().get());
            } else if (form instanceof Form.Composite struct) {
                fill(struct.block(), at);
            } else if (form instanceof Form.Scalar scalar && scalar.type() instanceof ValueType.EnumType) {
                put(at, scalar.size(), scalar.nullValue());
            }
            if (isOptional) {
                Member.Marker marker = field.marker();
                int size = marker.scalar().size();
                int count = form instanceof Form.Composite ? 1 : field.size() / size;
                for (int i = 0; i < count; i++) {
                    put(
                            start + marker.offset() + i * size,
                            size,
                            marker.scalar().nullValue());
                }
            }
        }
    }

    private void putDefault(int at, Form form, Literal value) {
        if (form instanceof Form.Scalar) {
            put(at, form.size(), value.number());
        } else {
            byte[] text = value.text().getBytes(UTF_8);
            System.arraycopy(text, 0, bytes, at, text.length);
        }
    }

    private void put(int at, int size, long value) {
        for (int i = 0; i < size; i++) {
            bytes[at + (isBigEndian ? size - 1 - i : i)] = (byte) (value >>> (i * Byte.SIZE));
        }
    }

    private long word(int at, int size) {
        long word = 0;
        for (int i = 0; i < size; i++) {
            word |= (bytes[at + i] & 0xFFL) << (i * Byte.SIZE);
        }
        return word;
    }
}
