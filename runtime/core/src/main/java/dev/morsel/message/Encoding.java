package dev.morsel.message;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.internal.memory.Words;
import dev.morsel.support.Regions;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.AbstractSequentialList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * For generated encoders: their checks, failures and copies. Positions are indexes into memory as {@link Regions} gives
 * it, and {@code end} is that of the buffer.
 */
public final class Encoding {
    /** Stands in the header's place until {@code finish()}. It has SBE's null value for the template id. */
    public static final long UNFINISHED = -1;

    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private Encoding() {}

    /** Checks that {@code size} bytes fit at {@code offset} in {@code buffer}, and returns their place in its memory. */
    public static int start(Bytes buffer, int offset, int size, String field) {
        // In pieces this short, HotSpot inlines it even before it has a full profile.
        checkStart(buffer, offset, size, field);
        return Regions.bounded(place(Regions.offset(buffer), offset), size);
    }

    /** Returns where {@code buffer} ends in its memory. */
    public static int end(Bytes buffer) {
        return Regions.offset(buffer) + buffer.capacity();
    }

    /** Refuses to encode a decoder over its own bytes. */
    public static void checkApart(Object view, int at, byte @Nullable [] array, ByteBuffer direct) {
        if (view instanceof MessageDecoder decoder && decoder.overlaps(array, direct, at)) {
            throw new MessageException(
                    decoder.path, "the decoder reads the bytes that would be written; encode elsewhere");
        }
    }

    /** Checks that {@code size} bytes fit between {@code at} and {@code end}, and returns the position after them. */
    public static int reserve(int size, int at, int end, String field) {
        if (size > end - at) {
            throw full(size - (long) (end - at), field);
        }
        return at + size;
    }

    /** Does the same for a size that may be large. */
    public static int reserve(long size, int at, int end, String field) {
        if (size > end - at) {
            throw full(size - (end - at), field);
        }
        return at + (int) size;
    }

    /** Returns {@code value}, which must not be null. */
    public static <T> T required(@Nullable T value, String field) {
        if (value == null) {
            throw isNull(field);
        }
        return value;
    }

    /** Returns the ordinal of {@code constant}, which must not be null. */
    @SuppressWarnings("EnumOrdinal")
    public static int ordinal(@Nullable Enum<?> constant, String field) {
        return required(constant, field).ordinal();
    }

    /** Returns {@code list}, or a copy of it where reading by index would take long. */
    public static <T> List<T> indexed(@Nullable List<T> list, String field) {
        return list instanceof AbstractSequentialList ? new ArrayList<>(list) : required(list, field);
    }

    /** Checks that the wire can hold a number. */
    public static void checkRange(long value, long min, long max, String field) {
        if (value < min || value > max) {
            throw outOfRange(Long.toString(value), min, max, field);
        }
    }

    /** Checks that a group's header can hold {@code count}. */
    public static void checkCount(int count, int max, String field) {
        if (count < 0 || count > max) {
            throw outOfRange("a count of " + count, 0, max, field);
        }
    }

    /** Returns the bits of a set of {@code size} members. Only a null has none. */
    public static long checkMembers(long bits, int size, String field) {
        if (Long.bitCount(bits) != size) {
            throw new MessageException(field, "the set holds a null");
        }
        return bits;
    }

    /** Checks an index into an array of {@code length} elements. */
    public static void checkIndex(int index, int length, String field) {
        if (index < 0 || index >= length) {
            throw new MessageException(field, "the field has " + length + " elements, so none has the index " + index);
        }
    }

    /** Checks that an array has the field's length. */
    public static void checkLength(int length, int expected, String field) {
        if (length != expected) {
            throw new MessageException(field, "the field has " + expected + " elements, but the value has " + length);
        }
    }

    /** Returns the length of a message, which must fit in an {@code int}. */
    public static int total(long length, String message) {
        if (length > Integer.MAX_VALUE) {
            throw outOfRange("a length of " + length + " bytes", 0, Integer.MAX_VALUE, message);
        }
        return (int) length;
    }

    /** Returns the nanoseconds from 1970 to {@code time}. */
    public static long epochNanos(@Nullable Instant time, String field) {
        Instant present = required(time, field);
        // Before 1970 the whole seconds alone can overflow where the sum does not.
        int borrow = present.getEpochSecond() < 0 ? 1 : 0;
        try {
            return Math.addExact(
                    Math.multiplyExact(present.getEpochSecond() + borrow, NANOS_PER_SECOND),
                    present.getNano() - borrow * NANOS_PER_SECOND);
        } catch (ArithmeticException e) {
            throw new MessageException(field, present + " is outside the years 1677 to 2262 that the wire can hold");
        }
    }

    /** Returns the days from 1970 to {@code date}. */
    public static int epochDay(@Nullable LocalDate date, String field) {
        long day = required(date, field).toEpochDay();
        checkRange(day, Integer.MIN_VALUE, Integer.MAX_VALUE, field);
        return (int) day;
    }

    /** Returns the number of bytes in {@code text}. */
    public static long length(@Nullable CharSequence text, String field) {
        return Utf8Text.length(required(text, field), field);
    }

    /** Returns the number of bytes in {@code slice}. */
    public static long length(@Nullable Slice slice, String field) {
        return required(slice, field).length();
    }

    /** Returns the number of {@code bytes}. */
    public static long length(byte @Nullable [] bytes, String field) {
        return required(bytes, field).length;
    }

    /** Writes variable text after its length, and returns the place after it. */
    public static int data(
            byte @Nullable [] array,
            ByteBuffer direct,
            int header,
            int end,
            LengthPrefix prefix,
            @Nullable CharSequence value,
            String field) {
        CharSequence text = required(value, field);
        int length = text.length();
        int at = header + prefix.size();
        if (length > prefix.max() || length > end - at || !Utf8Text.putAscii(array, direct, at, text, length)) {
            length = checkData(Utf8Text.length(text, field), at, end, prefix.max(), field);
            Utf8Text.put(array, direct, at, text);
        }
        prefix.put(array, direct, header, length);
        return at + length;
    }

    /** Writes variable data after its length, and returns the place after it. */
    public static int data(
            byte @Nullable [] array,
            ByteBuffer direct,
            int header,
            int end,
            LengthPrefix prefix,
            @Nullable Slice value,
            String field) {
        Slice slice = required(value, field);
        return data(
                array,
                direct,
                header,
                end,
                prefix,
                Regions.array(slice),
                Regions.buffer(slice),
                Regions.offset(slice),
                slice.length(),
                field);
    }

    /** Writes variable data after its length, and returns the place after it. */
    public static int data(
            byte @Nullable [] array,
            ByteBuffer direct,
            int header,
            int end,
            LengthPrefix prefix,
            byte @Nullable [] value,
            String field) {
        return data(array, direct, header, end, prefix, value, direct, 0, required(value, field).length, field);
    }

    static int data(
            byte @Nullable [] array,
            ByteBuffer direct,
            int header,
            int end,
            LengthPrefix prefix,
            byte @Nullable [] sourceArray,
            ByteBuffer sourceDirect,
            int from,
            int length,
            String field) {
        int at = header + prefix.size();
        checkData(length, at, end, prefix.max(), field);
        Words.copyAny(length, sourceArray, sourceDirect, from, array, direct, at);
        prefix.put(array, direct, header, length);
        return at + length;
    }

    /** Returns text and then NUL for a field of at most 8 bytes, as a little-endian number. */
    public static long shortText(int size, @Nullable CharSequence value, String field) {
        CharSequence text = required(value, field);
        int chars = text.length();
        long word = chars <= size ? FixedText.pack(text, chars) : -1;
        if (word != -1) {
            return word;
        }
        checkFixedText(size, text, field);
        return Utf8Text.pack(text);
    }

    /** Returns text and then NUL for a field of at most 8 bytes, as a little-endian number. */
    public static long shortText(int size, @Nullable Slice value, String field) {
        // The size is a constant, so text on the heap that fills the field compiles to less.
        if (value != null && value.length() == size && Regions.array(value) != null) {
            long word = Words.get(Regions.array(value), BlockEncoder.NOTHING, Regions.offset(value), size);
            if (!FixedText.hasNul(word, size)) {
                return word;
            }
        }
        return paddedText(size, required(value, field), field);
    }

    /** Fills a field of {@code size} bytes with text and then NUL. */
    public static void fixedText(
            byte @Nullable [] array, ByteBuffer direct, int at, int size, @Nullable CharSequence value, String field) {
        CharSequence text = required(value, field);
        int length = checkFixedText(size, text, field);
        if (length != text.length() || !Utf8Text.putAscii(array, direct, at, text, length)) {
            Utf8Text.put(array, direct, at, text);
        }
        Words.zero(array, direct, at + length, size - length);
    }

    /** Fills a field of {@code size} bytes with text and then NUL. */
    public static void fixedText(
            byte @Nullable [] array, ByteBuffer direct, int at, int size, @Nullable Slice value, String field) {
        Slice text = required(value, field);
        int length = text.length();
        if (length > size) {
            throw tooLong(length, size, field);
        }
        int firstNul = FixedText.length(Regions.array(text), Regions.buffer(text), Regions.offset(text), length);
        if (firstNul < length) {
            throw hasNul(firstNul, field);
        }
        copy(text, array, direct, at);
        Words.zero(array, direct, at + length, size - length);
    }

    /** Fills a field with exactly {@code size} bytes. */
    public static void fixedBytes(
            byte @Nullable [] array, ByteBuffer direct, int at, int size, @Nullable Slice value, String field) {
        Slice slice = required(value, field);
        checkLength(slice.length(), size, field);
        copy(slice, array, direct, at);
    }

    /** Fills a field with exactly {@code size} bytes. */
    public static void fixedBytes(
            byte @Nullable [] array, ByteBuffer direct, int at, int size, byte @Nullable [] value, String field) {
        byte[] bytes = required(value, field);
        checkLength(bytes.length, size, field);
        Words.copy(bytes, direct, 0, array, direct, at, size);
    }

    /** Sets {@code size} bytes to zero. */
    public static void zero(byte @Nullable [] array, ByteBuffer direct, int at, int size) {
        Words.zero(array, direct, at, size);
    }

    /** Refuses a present value that a decoder would read as absent. */
    public static void checkNotNull(boolean isNull, String nullValue, String field) {
        if (isNull) {
            throw standsForAbsent(nullValue, field);
        }
    }

    /** Returns the failure for a value that is not the field's constant. */
    public static MessageException notConstant(String constant, String field) {
        return new MessageException(field, "it is the constant " + constant + ", and can have no other value");
    }

    /** Returns the failure for a value that is none of the messages that {@code schema} had when it was compiled. */
    public static MessageException notInSchema(@Nullable Object value, String schema) {
        return new MessageException(
                schema, required(value, schema).getClass().getName() + " is not one of its messages");
    }

    /** Most regions start their memory. Saying so lets the JIT make use of a constant offset. */
    static int place(int origin, int offset) {
        return origin == 0 ? offset : origin + offset;
    }

    static MessageException isNull(String field) {
        return new MessageException(field, "the value is null");
    }

    private static long paddedText(int size, Slice text, String field) {
        int length = text.length();
        if (length > size) {
            throw tooLong(length, size, field);
        }
        long word = Words.get(Regions.array(text), Regions.buffer(text), Regions.offset(text), length);
        int firstNul = FixedText.firstNul(word);
        if (firstNul < length) {
            throw hasNul(firstNul, field);
        }
        return word;
    }

    private static void checkStart(Bytes buffer, int offset, int size, String field) {
        if (offset < 0 || size > buffer.capacity() - offset) {
            throw noStart(buffer, offset, size, field);
        }
    }

    /** Returns the number of bytes in text that a field of {@code size} bytes can hold. */
    private static int checkFixedText(int size, CharSequence text, String field) {
        long length = Utf8Text.length(text, field);
        if (length > size) {
            throw tooLong(length, size, field);
        }
        int chars = text.length();
        for (int i = 0; i < chars; i++) {
            if (text.charAt(i) == 0) {
                throw hasNul(i, field);
            }
        }
        return (int) length;
    }

    private static void copy(Slice slice, byte @Nullable [] array, ByteBuffer direct, int at) {
        Words.copy(
                Regions.array(slice), Regions.buffer(slice), Regions.offset(slice), array, direct, at, slice.length());
    }

    private static int checkData(long length, int at, int end, int max, String field) {
        if (length > max || length > end - at) {
            throw length > max ? tooLong(length, max, field) : full(length - (end - at), field);
        }
        return (int) length;
    }

    private static MessageException hasNul(int index, String field) {
        return new MessageException(field, "the text has a NUL at index " + index + ", which would end it on the wire");
    }

    private static MessageException tooLong(long length, int max, String field) {
        return new MessageException(field, "the value takes " + length + " bytes, but the field holds " + max);
    }

    private static MessageException outOfRange(String value, long min, long max, String field) {
        return new MessageException(field, value + " is outside the wire's range of " + min + " to " + max);
    }

    private static MessageException standsForAbsent(String nullValue, String field) {
        return new MessageException(
                field, nullValue + " stands for \"absent\" on the wire; leave the field unset, or choose a @NullValue");
    }

    private static MessageException full(long missing, String field) {
        return new MessageException(field, "the buffer is full: it needs at least " + missing + " more bytes");
    }

    private static MessageException noStart(Bytes buffer, int offset, int size, String field) {
        return new MessageException(
                field, size + " bytes do not fit at offset " + offset + " in a buffer of " + buffer.capacity());
    }
}
