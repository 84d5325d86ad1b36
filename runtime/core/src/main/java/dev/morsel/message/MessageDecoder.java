package dev.morsel.message;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.internal.memory.Words;
import dev.morsel.support.Regions;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What generated decoders of messages and structs have in common. Their {@code wrap} walks the variable parts with the
 * methods here, each of which leaves the decoder without bytes if it refuses them.
 *
 * <p>Off the heap each read has checks of its own, and for a wide message they outgrow what HotSpot inlines. So a short one is
 * read from a copy in an array, the window.
 */
public abstract class MessageDecoder extends BlockDecoder {
    private static final int HEADER_SIZE = Long.BYTES;
    private static final int WINDOW_SIZE = 1024;
    private static final int MAX_TAPE = Integer.MAX_VALUE - 8;
    private static final byte[] NO_WINDOW = {};
    private static final int[] NO_TAPE = {};

    /** The memory, if it is an array. */
    protected byte @Nullable [] array;

    /** The memory otherwise. */
    protected ByteBuffer direct = BlockEncoder.NOTHING;

    /** Where the message starts in the memory. */
    protected int offset;

    /** Where the range ends, and once it has been checked, where the message does. */
    protected int end;

    /** The place and length of the message's variable data, then a frame for each entry that has parts of its own. */
    protected int[] tape;

    /** The part of the tape that is taken. */
    protected int tapeSize;

    private final int slots;
    private byte[] window = NO_WINDOW;

    /** Creates a decoder whose own variable data takes {@code slots} of the tape. */
    protected MessageDecoder(String name, int slots) {
        super(name);
        this.slots = slots;
        tape = slots == 0 ? NO_TAPE : new int[slots];
    }

    /** Returns the bytes that it takes; of a newer version, only those that are known. */
    public final int encodedLength() {
        return end - offset;
    }

    /** Points at a range, and returns its place in the memory. */
    protected final int wrap$(Bytes buffer, int index, int length, int size, boolean isWide) {
        if ((index | length) < 0 || length > buffer.capacity() - index) {
            throw refuse(Decoding.outside(index, length, buffer.capacity(), path));
        }
        return point(
                Regions.array(buffer),
                Regions.buffer(buffer),
                Encoding.place(Regions.offset(buffer), index),
                length,
                size,
                isWide);
    }

    /** Points at a range, and returns its place in the memory. */
    protected final int wrap$(Slice slice, int index, int length, int size, boolean isWide) {
        if ((index | length) < 0 || length > slice.length() - index) {
            throw refuse(Decoding.outside(index, length, slice.length(), path));
        }
        return point(Regions.array(slice), Regions.buffer(slice), Regions.offset(slice) + index, length, size, isWide);
    }

    /** Returns the four numbers of the header at {@code at}, with the first one lowest. */
    protected final long header$(int at, boolean isBigEndian) {
        skip$(HEADER_SIZE, at, path);
        long word = Words.getLong(array, direct, at);
        return isBigEndian
                ? (word & 0x00FF00FF00FF00FFL) << Byte.SIZE | (word >>> Byte.SIZE & 0x00FF00FF00FF00FFL)
                : word;
    }

    /** Returns the block length in a {@code header} that is not {@code own}, if it is of another version of this message. */
    protected final int otherVersion$(long header, long own, int needed) {
        if ((int) (header >>> 16) != (int) (own >>> 16)) {
            throw refuse(Decoding.otherMessage(
                    path, (char) (own >>> 32), (char) (own >>> 16), (char) (header >>> 32), (char) (header >>> 16)));
        }
        return block$((char) header, needed, offset, path);
    }

    /** Returns the block length which stands at {@code at}, if it covers the fields of the message's version. */
    protected final int block$(int blockLength, int needed, int at, String field) {
        if (blockLength < needed) {
            throw refuse(Decoding.shortBlock(blockLength, needed, at - offset, field));
        }
        return blockLength;
    }

    /** Checks that {@code size} bytes stand at {@code at}, and returns the place after them. */
    protected final int skip$(int size, int at, String field) {
        if (size > end - at) {
            throw truncated(size, at, field);
        }
        return at + size;
    }

    /** Does the same for a size that may be large. */
    protected final int skip$(long size, int at, String field) {
        if (size > end - at) {
            throw truncated(size, at, field);
        }
        return at + (int) size;
    }

    /** Checks the variable data at {@code start}, notes it on the tape at {@code slot}, and returns the place after it. */
    protected final int data$(int slot, int start, LengthPrefix prefix, String field) {
        int at = skip$(prefix.size(), start, field);
        int length = prefix.get(array, direct, start);
        if ((length | (end - at - length)) < 0) {
            throw truncated(Integer.toUnsignedLong(length), at, field);
        }
        tape[slot + 1] = length;
        tape[slot] = at;
        return at + length;
    }

    /** Takes {@code size} more of the tape for the group at {@code at}, and returns where they start. */
    protected final int frames$(long size, int at, String field) {
        int first = tapeSize;
        if (size > tape.length - first) {
            grow(first + size, at, field);
        }
        tapeSize = first + (int) size;
        return first;
    }

    /** Points {@code slice} at the variable data that the tape has at {@code slot}, and returns it. */
    protected final Slice data$(Slice slice, int slot) {
        int length = tape[slot + 1];
        return bytes$(slice, tape[slot], length);
    }

    /** Points {@code slice} at the text in a field of {@code size} bytes, which ends at its first NUL, and returns it. */
    protected final Slice text$(Slice slice, int at, int size) {
        return bytes$(slice, at, FixedText.length(array, direct, at, size));
    }

    /** Does the same for a field of at most 8 bytes that are in {@code word}, with zeros above them. */
    protected final Slice word$(Slice slice, int at, long word) {
        return bytes$(slice, at, FixedText.firstNul(word));
    }

    /** Points {@code slice} at a range of the message, and returns it. */
    protected final Slice bytes$(Slice slice, int at, int length) {
        return Regions.point(slice, array, direct, at, length);
    }

    /** Returns a new slice of the whole message. */
    protected final Slice whole$() {
        return Regions.point(new Slice(), array, direct, offset, end - offset);
    }

    /** Returns the failure for a code at {@code at} that no constant of an enum has. */
    protected final MessageException unknownCode$(int code, int nullCode, int at, String field) {
        return Decoding.unknownCode(code, nullCode, at - offset, field);
    }

    /** Makes the message's own groups empty. */
    protected void forget$() {}

    /** Returns whether as many bytes at {@code at} in the target share memory with the message. */
    @SuppressWarnings("ReferenceEquality")
    final boolean overlaps(byte @Nullable [] targetArray, ByteBuffer targetDirect, int at) {
        return array == targetArray
                && (array != null || direct == targetDirect)
                && Math.abs((long) at - offset) < end - offset;
    }

    /** Takes a range that has been checked; the message in it has at least {@code size} bytes. */
    @SuppressWarnings("ReferenceEquality")
    private int point(byte @Nullable [] array, ByteBuffer direct, int at, int length, int size, boolean isWide) {
        if (isWide && array == null && length <= WINDOW_SIZE) {
            return copy(direct, at, length);
        }
        // Storing a reference costs a GC barrier, and it seldom changes.
        if (this.array != array || (array == null && this.direct != direct)) {
            this.array = array;
            this.direct = direct;
        }
        int start = Regions.bounded(at, size);
        offset = start;
        end = start + length;
        return start;
    }

    private int copy(ByteBuffer source, int at, int length) {
        if (array != window) {
            window = window == NO_WINDOW ? new byte[WINDOW_SIZE] : window;
            array = window;
        }
        source.get(at, window, 0, length);
        offset = 0;
        end = length;
        return 0;
    }

    private void grow(long size, int at, String field) {
        if (size > MAX_TAPE) {
            throw refuse(new MessageException(field, at - offset, "the message has too many entries to index"));
        }
        tape = Arrays.copyOf(tape, (int) Math.min(MAX_TAPE, Math.max(size, 2L * tape.length)));
    }

    private MessageException truncated(long size, int at, String field) {
        return refuse(Decoding.truncated(size, at - offset, end - at, field));
    }

    /** Bytes that were refused must not be read. */
    private MessageException refuse(MessageException reason) {
        array = null;
        direct = BlockEncoder.NOTHING;
        offset = 0;
        end = 0;
        Arrays.fill(tape, 0, slots, 0);
        forget$();
        return reason;
    }
}
