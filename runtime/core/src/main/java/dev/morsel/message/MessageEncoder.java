package dev.morsel.message;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.internal.memory.Words;
import dev.morsel.support.LittleEndian;
import dev.morsel.support.Regions;
import org.jspecify.annotations.Nullable;

/**
 * What generated encoders of messages have in common.
 *
 * <p>Off the heap each store has checks of its own, and for a wide message they outgrow what HotSpot inlines. So its setters
 * write in an array, the stage, which {@link #finish()} copies. A message that outgrows the stage goes on in place.
 */
public abstract class MessageEncoder extends PartsEncoder {
    private static final int STAGE_SIZE = 4096;
    private static final byte[] NO_STAGE = {};

    private final long header;
    private byte[] stage = NO_STAGE;

    /** Where the message ends so far, and where it must end. */
    private int limit;

    private int end;

    /** Where a staged message belongs off the heap, and the bytes that it may take there. */
    private int origin;

    private int room;

    /** Creates the encoder of a message that starts with {@code header}, as a little-endian number. */
    protected MessageEncoder(String name, long header, Part... parts) {
        super(name, parts);
        this.header = header;
    }

    /** Ends the message, and returns its length. Until then, decoders refuse it. */
    public final int finish() {
        if (part == CLOSED) {
            return limit - (offset < 0 ? resume$() : offset);
        }
        complete$();
        part = CLOSED;
        Words.putLong(array, direct, offset, header);
        int length = limit - offset;
        if (array == stage) {
            flush();
        }
        return length;
    }

    /** Completes all the parts. */
    protected void complete$() {
        reach$(parts.length);
    }

    /** Starts a message whose header and block take {@code size} bytes, and returns its place in the memory. */
    protected final int wrap$(Bytes buffer, int index, int size) {
        int start = point$(buffer, index, size);
        if (part != CLOSED) {
            abandon();
        }
        limit = start + size;
        end = Encoding.end(buffer);
        part = 0;
        Words.putLong(array, direct, start, Encoding.UNFINISHED);
        return start;
    }

    /** Does the same for a wide message, which is staged if it is to go off the heap. */
    protected final int stage$(Bytes buffer, int index, int size) {
        if (Regions.array(buffer) != null || size > STAGE_SIZE) {
            return wrap$(buffer, index, size);
        }
        int start = Encoding.start(buffer, index, size, path);
        Regions.buffer(buffer).putLong(start, Encoding.UNFINISHED);
        if (part != CLOSED || stage == NO_STAGE) {
            prepareStage();
        }
        origin = start;
        room = buffer.capacity() - index;
        use(stage, Regions.buffer(buffer));
        offset = 0;
        limit = size;
        end = Math.min(room, STAGE_SIZE);
        part = 0;
        return 0;
    }

    @Override
    final MessageEncoder message() {
        return this;
    }

    /** Returns the place of {@code size} more bytes. */
    final int take(long size, String field) {
        if (size > end - limit) {
            if (!canLeaveStage()) {
                throw Encoding.full(size - (end - limit), field);
            }
            leaveStage();
            return take(size, field);
        }
        int at = limit;
        limit = at + (int) size;
        return at;
    }

    /**
     * Appends variable data after a {@link LengthPrefix#U32}. The method is too long for HotSpot to inline, which spares its
     * callers' budget.
     */
    final void append(Part data, byte[] source, int from, int length) {
        byte[] target = array;
        int at = limit;
        if (target == null || length > end - at - Integer.BYTES) {
            expect(Integer.BYTES + (long) length);
            limit = Encoding.data(array, direct, limit, end, data.prefix, source, direct, from, length, data.path);
            return;
        }
        limit = at + Integer.BYTES + length;
        if (length < Long.BYTES) {
            if (length >= Integer.BYTES) {
                long first = LittleEndian.getInt(source, from);
                int last = LittleEndian.getInt(source, from + length - Integer.BYTES);
                LittleEndian.putLong(target, at, first << Integer.SIZE | length);
                LittleEndian.putInt(target, at + length, last);
            } else {
                Words.copy(source, from, target, at + Integer.BYTES, length);
                LittleEndian.putInt(target, at, length);
            }
        } else if (length <= 2 * Long.BYTES) {
            long first = LittleEndian.getLong(source, from);
            long last = LittleEndian.getLong(source, from + length - Long.BYTES);
            LittleEndian.putInt(target, at, length);
            LittleEndian.putLong(target, at + Integer.BYTES, first);
            LittleEndian.putLong(target, at + length - Integer.BYTES, last);
        } else if (length <= 3 * Long.BYTES) {
            long first = LittleEndian.getLong(source, from);
            long second = LittleEndian.getLong(source, from + Long.BYTES);
            long last = LittleEndian.getLong(source, from + length - Long.BYTES);
            LittleEndian.putInt(target, at, length);
            LittleEndian.putLong(target, at + Integer.BYTES, first);
            LittleEndian.putLong(target, at + Integer.BYTES + Long.BYTES, second);
            LittleEndian.putLong(target, at + length - Integer.BYTES, last);
        } else {
            System.arraycopy(source, from, target, at + Integer.BYTES, length);
            LittleEndian.putInt(target, at, length);
        }
    }

    final void append(Part data, byte @Nullable [] value) {
        expect(data.headerSize + Encoding.length(value, data.path));
        limit = Encoding.data(array, direct, limit, end, data.prefix, value, data.path);
    }

    final void append(Part data, @Nullable Slice value) {
        expect(data.headerSize + Encoding.length(value, data.path));
        limit = Encoding.data(array, direct, limit, end, data.prefix, value, data.path);
    }

    final void append(Part data, @Nullable CharSequence value) {
        // No char takes more than three bytes.
        expect(data.headerSize + 3L * Encoding.required(value, data.path).length());
        limit = Encoding.data(array, direct, limit, end, data.prefix, value, data.path);
    }

    @Override
    final boolean hasBlock() {
        return offset != UNWRAPPED;
    }

    @Override
    final String nowhere() {
        return "the encoder has no buffer; call wrap() first";
    }

    private void prepareStage() {
        abandon();
        if (stage == NO_STAGE) {
            stage = new byte[STAGE_SIZE];
        }
    }

    private void expect(long size) {
        if (size > end - limit && canLeaveStage()) {
            leaveStage();
        }
    }

    private boolean canLeaveStage() {
        return array == stage && room > end;
    }

    private void leaveStage() {
        Words.putLong(array, direct, 0, Encoding.UNFINISHED);
        flush();
        resume$();
        end = origin + room;
        for (GroupEncoder group : groups) {
            group.leave(stage, origin);
        }
    }

    private void flush() {
        direct.put(origin, stage, 0, limit);
        limit += origin;
        offset = ~origin;
        for (BlockEncoder struct : structs) {
            struct.park(stage, origin);
        }
    }
}
