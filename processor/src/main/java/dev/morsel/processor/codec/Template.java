package dev.morsel.processor.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.palantir.javapoet.CodeBlock;
import dev.morsel.message.Encoding;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Literal;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.model.ValueType;
import java.util.Arrays;

/** The bytes of a block in which nothing has been set, and the code that writes them. */
final class Template {
    /** Above this, a block is zeroed in a loop. */
    private static final int MAX_UNROLLED = 16 * Long.BYTES;

    private final Block block;
    private final byte[] bytes;
    private final Memory memory;
    private final boolean isBigEndian;

    Template(Block block, Access access) {
        this.block = block;
        bytes = new byte[block.length()];
        memory = access.memory();
        isBigEndian = access.isBigEndian();
        fill(block, 0);
    }

    /** Returns whether the block, when cleared, has the null value at {@code marker}. */
    boolean isNull(Member.Marker marker) {
        byte[] cleared = bytes.clone();
        put(marker.offset(), marker.scalar().size(), marker.scalar().nullValue());
        boolean isSame = Arrays.equals(cleared, bytes);
        System.arraycopy(cleared, 0, bytes, 0, bytes.length);
        return isSame;
    }

    /** Returns the unsigned number at {@code at}. */
    long number(int at, int size) {
        long word = word(at, size);
        return isBigEndian ? Long.reverseBytes(word) >>> (Long.SIZE - size * Byte.SIZE) : word;
    }

    /** Returns statements that clear what belongs to no field; the block stands at {@code base + start}. */
    CodeBlock clearPadding(String base, int start) {
        CodeBlock.Builder code = CodeBlock.builder();
        int from = 0;
        for (Member.Field field : block.stored()) {
            code.add(clear(base, start, from, field.offset()));
            from = field.end();
        }
        return code.add(clear(base, start, from, block.length())).build();
    }

    /** Returns statements that clear the block's bytes {@code from} to {@code to}; it stands at {@code base + start}. */
    CodeBlock clear(String base, int start, int from, int to) {
        if (to - from <= MAX_UNROLLED) {
            return memory.fill(
                    base, start + from, start + to, (at, width) -> width.literal(word(at - start, width.size())));
        }
        CodeBlock.Builder code = CodeBlock.builder()
                .addStatement(
                        "$T.zero(array, direct, $L, $L)", Encoding.class, Memory.plus(base, start + from), to - from);
        int next = from;
        while (next < to) {
            // The last word may overlap the one before it.
            int offset = Math.min(next, to - Long.BYTES);
            long word = word(offset, Long.BYTES);
            next = offset + Long.BYTES;
            while (next + Long.BYTES <= to && word(next, Long.BYTES) == word) {
                next += Long.BYTES;
            }
            if (word != 0) {
                code.beginControlFlow("for (int i = $L; i < $L; i += 8)", start + offset, start + next)
                        .addStatement(memory.put(
                                Memory.Width.LONG, CodeBlock.of("$L + i", base), Memory.Width.LONG.literal(word)))
                        .endControlFlow();
            }
        }
        return code.build();
    }

    private void fill(Block inner, int start) {
        for (Member.Field field : inner.stored()) {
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
