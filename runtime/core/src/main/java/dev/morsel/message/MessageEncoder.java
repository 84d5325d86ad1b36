package dev.morsel.message;

import dev.morsel.bytes.Bytes;
import dev.morsel.bytes.Slice;
import dev.morsel.internal.memory.Words;
import dev.morsel.support.LittleEndian;
import dev.morsel.support.Regions;
import java.nio.ByteBuffer;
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

    /** It always starts with the header. */
    private byte[] stage = NO_STAGE;

    /** Where the message ends so far, and where it must end. */
    private int limit;

    private int end;

    /** Where a staged message belongs off the heap, and the bytes that it may take there. */
    int origin;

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
        int length = limit;
        if (array == stage) {
            direct.put(origin, stage, 0, length);
            park();
            return length;
        }
        Words.putLong(array, direct, offset, header);
        return length - offset;
    }

    /** Completes all the parts. */
    protected void complete$() {
        reach$(parts.length);
    }

    /** Starts a message whose header and block take {@code size} bytes, and returns its place in the memory. */
    protected final int wrap$(Bytes buffer, int index, int size) {
        int start = Encoding.start(buffer, index, size, path);
        if (part != CLOSED || !uses(Regions.array(buffer), Regions.buffer(buffer))) {
            reset(Regions.array(buffer), Regions.buffer(buffer));
        }
        offset = start;
        limit = start + size;
        end = Encoding.end(buffer);
        part = 0;
        Words.putLong(array, direct, start, Encoding.UNFINISHED);
        return start;
    }

    /**
     * Returns whether a wide message is to be staged. Its generated {@code wrap} takes the branch, since that method tends to
     * have a full profile sooner than those here.
     */
    protected static boolean stages$(Bytes buffer, int size) {
        return size <= STAGE_SIZE && Regions.array(buffer) == null;
    }

    /** Does what {@link #wrap$} does, in the stage. */
    protected final int stage$(Bytes buffer, int index, int size) {
        int start = Encoding.start(buffer, index, size, path);
        Regions.buffer(buffer).putLong(start, Encoding.UNFINISHED);
        if (part != CLOSED || !uses(stage, Regions.buffer(buffer))) {
            resetToStage(Regions.buffer(buffer));
        }
        origin = start;
        room = buffer.capacity() - index;
        offset = 0;
        limit = size;
        end = Math.min(room, STAGE_SIZE);
        part = 0;
        return 0;
    }

    /**
     * Returns the place of {@code size} more bytes, after which there must be room for {@code spare}. The group's name is
     * read only if there is not.
     */
    final int take(long size, int spare, GroupEncoder group) {
        if (size + spare > end - limit) {
            makeRoom(size + spare, group.path);
        }
        int at = limit;
        limit = at + (int) size;
        return at;
    }

    final void appendEmpty(Part empty) {
        makeRoom(empty.headerSize, empty.path);
        empty.writeEmpty(array, direct, limit);
        limit += empty.headerSize;
    }

    /**
     * Appends the next part of {@code block}, which is variable data after a {@link LengthPrefix#U32}. The method is too long
     * for HotSpot to inline, which spares its callers' budget. Stores of one width share a bounds check.
     */
    final void append(PartsEncoder block, byte[] source, int from, int length) {
        byte[] target = array;
        int at = limit;
        if (target == null || length > end - at - Integer.BYTES) {
            Part data = block.parts[Math.abs(block.part)];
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
            LittleEndian.putLong(target, at, length);
            LittleEndian.putLong(target, at + Integer.BYTES, first);
            LittleEndian.putLong(target, at + length - Integer.BYTES, last);
        } else if (length <= 4 * Long.BYTES) {
            long first = LittleEndian.getLong(source, from);
            long second = LittleEndian.getLong(source, from + Long.BYTES);
            long third = LittleEndian.getLong(source, from + length - 2 * Long.BYTES);
            long last = LittleEndian.getLong(source, from + length - Long.BYTES);
            LittleEndian.putLong(target, at, length);
            LittleEndian.putLong(target, at + Integer.BYTES, first);
            LittleEndian.putLong(target, at + Integer.BYTES + Long.BYTES, second);
            LittleEndian.putLong(target, at + length - Integer.BYTES - Long.BYTES, third);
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

    /** Moves the block, which was {@linkplain #park parked}, to its place off the heap, and returns that. */
    protected final int resume$() {
        if (offset == UNWRAPPED) {
            throw new MessageException(path, nowhere());
        }
        array = null;
        offset = ~offset;
        return offset;
    }

    @Override
    final MessageEncoder message() {
        return this;
    }

    @Override
    final boolean hasBlock() {
        return offset != UNWRAPPED;
    }

    @Override
    final String nowhere() {
        return "the encoder has no buffer; call wrap() first";
    }

    private void reset(byte @Nullable [] array, ByteBuffer direct) {
        if (part != CLOSED) {
            abandon();
        }
        use(array, direct);
        shareMemory();
    }

    private void resetToStage(ByteBuffer direct) {
        if (stage == NO_STAGE) {
            stage = new byte[STAGE_SIZE];
            Words.putLong(stage, direct, 0, header);
        }
        reset(stage, direct);
    }

    private void makeRoom(long size, String field) {
        expect(size);
        Encoding.reserve(size, limit, end, field);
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
        direct.put(origin + Long.BYTES, stage, Long.BYTES, limit - Long.BYTES);
        park();
        resume$();
        end = origin + room;
        for (GroupEncoder group : groups) {
            group.leave(stage, origin);
        }
    }

    /**
     * Notes that the stage has been copied to {@link #origin}, where any further write belongs. The array is given up only
     * when there is one, since taking it back for each message would cost a GC barrier.
     */
    private void park() {
        limit += origin;
        offset = ~origin;
        lease++;
    }
}
