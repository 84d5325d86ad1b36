package dev.morsel.message;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.support.Regions;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * For generated decoders: their checks and failures. Positions are indexes into memory as {@link Regions} gives it, and
 * {@code start} is that of the message.
 */
public final class Decoding {
    private static final int MAX_TAPE = Integer.MAX_VALUE - 8;

    private Decoding() {}

    /** Checks that the range which the caller gave lies in its buffer. */
    public static void checkRange(int offset, int length, int capacity, String message) {
        if ((offset | length) < 0 || length > capacity - offset) {
            throw outside(offset, length, capacity, message);
        }
    }

    /** Checks that {@code size} bytes stand between {@code at} and {@code end}, and returns the position after them. */
    public static int skip(long size, int at, int end, int start, String field) {
        if (size > end - at) {
            throw truncated(size, at, end, start, field);
        }
        return at + (int) size;
    }

    /** Does the same for a size that is known to be small. */
    public static int skip(int size, int at, int end, int start, String field) {
        if (size > end - at) {
            throw truncated(size, at, end, start, field);
        }
        return at + size;
    }

    /** Returns the block length which stands at {@code at}, if it covers the fields of the message's version. */
    public static int checkBlock(int blockLength, int needed, int at, int start, String field) {
        if (blockLength < needed) {
            throw shortBlock(blockLength, needed, at - start, field);
        }
        return blockLength;
    }

    /** Returns a longer copy of {@code tape}, which holds {@code size} elements. */
    public static int[] grow(int[] tape, long size, int offset, String field) {
        if (size > MAX_TAPE) {
            throw new MessageException(field, offset, "the message has too many entries to index");
        }
        return Arrays.copyOf(tape, (int) Math.min(MAX_TAPE, Math.max(size, 2L * tape.length)));
    }

    /** Points {@code slice} at the text in a field of {@code length} bytes, which ends at its first NUL. */
    public static Slice fixedText(Slice slice, byte @Nullable [] array, ByteBuffer direct, int at, int length) {
        return Regions.point(slice, array, direct, at, FixedText.length(array, direct, at, length));
    }

    /** Returns whether {@code length} bytes at {@code offset} in {@code target} share memory with as many at {@code at}. */
    @SuppressWarnings("ReferenceEquality")
    public static boolean overlaps(
            byte @Nullable [] array, ByteBuffer direct, int at, int length, Bytes target, int offset) {
        return array == Regions.array(target)
                && (array != null || direct == Regions.buffer(target))
                && Math.abs((long) Regions.offset(target) + offset - at) < length;
    }

    /** Refuses the header that an encoder leaves until {@code finish()}. */
    public static void checkFinished(int schemaId, int templateId, String message) {
        if ((schemaId & templateId) == (char) Encoding.UNFINISHED) {
            throw new MessageException(message, 0, "the message is unfinished: its encoder's finish() was not called");
        }
    }

    /** Returns the failure for a header with other ids than those of {@code message}. */
    public static MessageException otherMessage(
            String message, int schemaId, int templateId, int foundSchemaId, int foundTemplateId) {
        checkFinished(foundSchemaId, foundTemplateId, message);
        boolean isSwapped = foundSchemaId == Character.reverseBytes((char) schemaId)
                && foundTemplateId == Character.reverseBytes((char) templateId);
        return new MessageException(
                message,
                foundTemplateId != templateId ? 2 : 4,
                "expected schema " + schemaId + " and template " + templateId + ", but the header has schema "
                        + foundSchemaId + " and template " + foundTemplateId
                        + (isSwapped ? "; was it written in the other byte order?" : ""));
    }

    /** Returns the failure for a code that no constant of an enum has. */
    public static MessageException unknownCode(int code, int nullCode, int offset, String field) {
        return new MessageException(
                field,
                offset,
                code == nullCode
                        ? "it was not set: its code is the null value, " + code
                        : "no constant has the code " + code + "; mark one with @Fallback to accept such codes");
    }

    /** Returns the failure for reading a field that is absent. */
    public static NoSuchElementException absent(String field) {
        return new NoSuchElementException(field + " is absent");
    }

    private static MessageException outside(int offset, int length, int capacity, String message) {
        return new MessageException(
                message, 0, length + " bytes at offset " + offset + " are not within a buffer of " + capacity);
    }

    private static MessageException truncated(long size, int at, int end, int start, String field) {
        return new MessageException(
                field, at - start, "truncated: " + size + " bytes are needed, but " + (end - at) + " are left");
    }

    private static MessageException shortBlock(int blockLength, int needed, int offset, String field) {
        return new MessageException(
                field, offset, "the block length is " + blockLength + ", but the fields take " + needed + " bytes");
    }
}
