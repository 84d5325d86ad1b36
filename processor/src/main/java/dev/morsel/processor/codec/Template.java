package dev.morsel.processor.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Literal;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.source.Lines;
import java.util.Arrays;

/** The bytes of a block in which nothing has been set, and the code that writes them. */
final class Template {
    /** So many equal words are written in a loop, which takes as much of HotSpot's inlining budget as one does. */
    private static final int LEAST_LOOP = 3;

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

    /** Returns statements that clear what belongs to no field; the block stands at {@code base + start}. */
    Lines clearPadding(String base, int start) {
        Lines code = new Lines();
        int from = 0;
        for (Member.Field field : block.stored()) {
            code.add(clear(base, start, from, field.offset()));
            from = field.end();
        }
        return code.add(clear(base, start, from, block.length()));
    }

    /** Returns statements that clear the block, which stands at {@code base + start}. */
    Lines clear(String base, int start) {
        return clear(base, start, 0, bytes.length);
    }

    /** Returns a statement that clears the block at {@code base} and {@code spare} bytes after it, in one store. */
    String clearPast(String base, int spare) {
        Memory.Width width = Memory.Width.within(bytes.length + spare);
        return memory.put(width, base, width.literal(word(0, bytes.length)));
    }

    /** Does the same as {@link #clear(String, int)} for its bytes {@code from} to {@code to}. */
    Lines clear(String base, int start, int from, int to) {
        if (to - from < Long.BYTES) {
            return memory.fill(
                    base, start + from, start + to, (at, width) -> width.literal(word(at - start, width.size())));
        }
        Lines code = new Lines();
        for (int next = from; next < to; ) {
            // The last word may overlap the one before it.
            int offset = Math.min(next, to - Long.BYTES);
            long word = word(offset, Long.BYTES);
            String literal = Memory.Width.LONG.literal(word);
            next = offset + Long.BYTES;
            int runEnd = next;
            while (runEnd + Long.BYTES <= to && word(runEnd, Long.BYTES) == word) {
                runEnd += Long.BYTES;
            }
            if (runEnd - offset < LEAST_LOOP * Long.BYTES) {
                code.add(memory.put(Memory.Width.LONG, Memory.plus(base, start + offset), literal));
            } else {
                next = runEnd;
                code.add("for (int j = " + (start + offset) + "; j < " + (start + next) + "; j += 8) "
                        + memory.put(Memory.Width.LONG, base + " + j", literal));
            }
        }
        return code;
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
