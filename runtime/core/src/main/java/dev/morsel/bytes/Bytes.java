package dev.morsel.bytes;

import static dev.morsel.internal.memory.RegionAccess.checkRange;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.morsel.internal.memory.Region;
import dev.morsel.internal.memory.RegionAccess;
import dev.morsel.internal.memory.Words;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A fixed region of memory, on heap or off, read and written at an index. Numbers are little-endian unless an order is
 * given. An access outside the region throws {@link IndexOutOfBoundsException} and changes nothing.
 *
 * <p>It has no position, so threads may share it; ordering their accesses is up to them.
 */
@SuppressWarnings("exports") // The superclass adds nothing that users can reach.
public final class Bytes extends Region {
    private static final VarHandle ARRAY_SHORT = MethodHandles.byteArrayViewVarHandle(short[].class, LITTLE_ENDIAN);
    private static final VarHandle ARRAY_INT = MethodHandles.byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);
    private static final VarHandle ARRAY_LONG = MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);

    private Bytes(byte @Nullable [] array, ByteBuffer buffer, int offset, int capacity) {
        super(array, buffer, offset, capacity);
    }

    /** Returns a zeroed region on the heap. */
    public static Bytes allocate(int capacity) {
        return wrap(new byte[requireCapacity(capacity)]);
    }

    /** Returns a zeroed region off the heap, which is freed when it becomes unreachable. */
    public static Bytes allocateDirect(int capacity) {
        return wrap(ByteBuffer.allocateDirect(requireCapacity(capacity)));
    }

    /** Returns a region that shares all of {@code array}. */
    public static Bytes wrap(byte[] array) {
        return wrap(array, 0, array.length);
    }

    /** Returns a region that shares a range of {@code array}. */
    public static Bytes wrap(byte[] array, int offset, int length) {
        checkRange(offset, length, array.length);
        return new Bytes(array, NO_BUFFER, offset, length);
    }

    /**
     * Returns a region that shares {@code buffer} from its position to its limit. Later changes to either, or to its
     * order, have no effect on the region. A read-only buffer gives a region that refuses writes.
     */
    public static Bytes wrap(ByteBuffer buffer) {
        return buffer.hasArray()
                ? wrap(buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.remaining())
                : new Bytes(null, buffer.slice().order(LITTLE_ENDIAN), 0, buffer.remaining());
    }

    /** Returns the size of the region in bytes. */
    public int capacity() {
        return length;
    }

    /** Returns whether the memory is off the heap. */
    public boolean isDirect() {
        return array == null && buffer.isDirect();
    }

    /** Returns the byte at {@code index}. */
    public byte getByte(int index) {
        int at = locate(index, 1);
        return array != null ? array[at] : buffer.get(at);
    }

    /** Writes a byte at {@code index}. */
    public void putByte(int index, byte value) {
        int at = locate(index, 1);
        if (array != null) {
            array[at] = value;
        } else {
            buffer.put(at, value);
        }
    }

    /** Returns the little-endian {@code short} at {@code index}. */
    public short getShort(int index) {
        int at = locate(index, Short.BYTES);
        return array != null ? (short) ARRAY_SHORT.get(array, at) : buffer.getShort(at);
    }

    /** Returns the {@code short} at {@code index}, in the given order. */
    public short getShort(int index, ByteOrder order) {
        short value = getShort(index);
        return order == LITTLE_ENDIAN ? value : Short.reverseBytes(value);
    }

    /** Writes a little-endian {@code short} at {@code index}. */
    public void putShort(int index, short value) {
        int at = locate(index, Short.BYTES);
        if (array != null) {
            ARRAY_SHORT.set(array, at, value);
        } else {
            buffer.putShort(at, value);
        }
    }

    /** Writes the {@code short} at {@code index}, in the given order. */
    public void putShort(int index, short value, ByteOrder order) {
        putShort(index, order == LITTLE_ENDIAN ? value : Short.reverseBytes(value));
    }

    /** Returns the little-endian {@code int} at {@code index}. */
    public int getInt(int index) {
        int at = locate(index, Integer.BYTES);
        return array != null ? (int) ARRAY_INT.get(array, at) : buffer.getInt(at);
    }

    /** Returns the {@code int} at {@code index}, in the given order. */
    public int getInt(int index, ByteOrder order) {
        int value = getInt(index);
        return order == LITTLE_ENDIAN ? value : Integer.reverseBytes(value);
    }

    /** Writes a little-endian {@code int} at {@code index}. */
    public void putInt(int index, int value) {
        int at = locate(index, Integer.BYTES);
        if (array != null) {
            ARRAY_INT.set(array, at, value);
        } else {
            buffer.putInt(at, value);
        }
    }

    /** Writes the {@code int} at {@code index}, in the given order. */
    public void putInt(int index, int value, ByteOrder order) {
        putInt(index, order == LITTLE_ENDIAN ? value : Integer.reverseBytes(value));
    }

    /** Returns the little-endian {@code long} at {@code index}. */
    public long getLong(int index) {
        int at = locate(index, Long.BYTES);
        return array != null ? (long) ARRAY_LONG.get(array, at) : buffer.getLong(at);
    }

    /** Returns the {@code long} at {@code index}, in the given order. */
    public long getLong(int index, ByteOrder order) {
        long value = getLong(index);
        return order == LITTLE_ENDIAN ? value : Long.reverseBytes(value);
    }

    /** Writes a little-endian {@code long} at {@code index}. */
    public void putLong(int index, long value) {
        int at = locate(index, Long.BYTES);
        if (array != null) {
            ARRAY_LONG.set(array, at, value);
        } else {
            buffer.putLong(at, value);
        }
    }

    /** Writes the {@code long} at {@code index}, in the given order. */
    public void putLong(int index, long value, ByteOrder order) {
        putLong(index, order == LITTLE_ENDIAN ? value : Long.reverseBytes(value));
    }

    /** Returns the little-endian {@code float} at {@code index}. */
    public float getFloat(int index) {
        return Float.intBitsToFloat(getInt(index));
    }

    /** Returns the {@code float} at {@code index}, in the given order. */
    public float getFloat(int index, ByteOrder order) {
        return Float.intBitsToFloat(getInt(index, order));
    }

    /** Writes a little-endian {@code float} at {@code index}. */
    public void putFloat(int index, float value) {
        putInt(index, Float.floatToRawIntBits(value));
    }

    /** Writes the {@code float} at {@code index}, in the given order. */
    public void putFloat(int index, float value, ByteOrder order) {
        putInt(index, Float.floatToRawIntBits(value), order);
    }

    /** Returns the little-endian {@code double} at {@code index}. */
    public double getDouble(int index) {
        return Double.longBitsToDouble(getLong(index));
    }

    /** Returns the {@code double} at {@code index}, in the given order. */
    public double getDouble(int index, ByteOrder order) {
        return Double.longBitsToDouble(getLong(index, order));
    }

    /** Writes a little-endian {@code double} at {@code index}. */
    public void putDouble(int index, double value) {
        putLong(index, Double.doubleToRawLongBits(value));
    }

    /** Writes the {@code double} at {@code index}, in the given order. */
    public void putDouble(int index, double value, ByteOrder order) {
        putLong(index, Double.doubleToRawLongBits(value), order);
    }

    /** Fills {@code target} with the bytes at {@code index}. */
    public void getBytes(int index, byte[] target) {
        getBytes(index, target, 0, target.length);
    }

    /** Copies {@code length} bytes at {@code index} into {@code target}. */
    public void getBytes(int index, byte[] target, int targetOffset, int length) {
        checkRange(targetOffset, length, target.length);
        Words.copy(array, buffer, locate(index, length), target, NO_BUFFER, targetOffset, length);
    }

    /** Copies {@code length} bytes at {@code index} to the position of {@code target}, and advances it. */
    public void getBytes(int index, ByteBuffer target, int length) {
        checkRange(target.position(), length, target.limit());
        Words.copy(array, buffer, locate(index, length), null, target, target.position(), length);
        target.position(target.position() + length);
    }

    /** Copies all of {@code source} to {@code index}. */
    public void putBytes(int index, byte[] source) {
        putBytes(index, source, 0, source.length);
    }

    /** Copies a range of {@code source} to {@code index}. */
    public void putBytes(int index, byte[] source, int sourceOffset, int length) {
        checkRange(sourceOffset, length, source.length);
        Words.copy(source, NO_BUFFER, sourceOffset, array, buffer, locate(index, length), length);
    }

    /** Copies a range of {@code source} to {@code index}. The ranges may overlap. */
    public void putBytes(int index, Bytes source, int sourceOffset, int length) {
        int from = source.locate(sourceOffset, length);
        Words.copy(source.array, source.buffer, from, array, buffer, locate(index, length), length);
    }

    /** Copies {@code length} bytes from the position of {@code source} to {@code index}, and advances it. */
    public void putBytes(int index, ByteBuffer source, int length) {
        checkRange(source.position(), length, source.limit());
        Words.copy(null, source, source.position(), array, buffer, locate(index, length), length);
        source.position(source.position() + length);
    }

    /** Sets {@code length} bytes at {@code index} to {@code value}. */
    public void fill(int index, int length, byte value) {
        int at = locate(index, length);
        int end = at + length;
        if (array != null) {
            Arrays.fill(array, at, end, value);
            return;
        }
        long word = (value & 0xFFL) * 0x0101010101010101L;
        for (; at <= end - Long.BYTES; at += Long.BYTES) {
            buffer.putLong(at, word);
        }
        for (; at < end; at++) {
            buffer.put(at, value);
        }
    }

    /** Returns a new {@code ByteBuffer} that shares the region, for channels. */
    public ByteBuffer asByteBuffer() {
        return array != null ? ByteBuffer.wrap(array, offset, length).slice() : buffer.slice(offset, length);
    }

    @Override
    public String toString() {
        return "Bytes[" + length + (isDirect() ? ", direct]" : ", heap]");
    }

    private int locate(int index, int length) {
        return RegionAccess.locate(this, index, length);
    }

    private static int requireCapacity(int capacity) {
        if (capacity < 0) {
            throw new IllegalArgumentException("capacity " + capacity + " is negative");
        }
        return capacity;
    }
}
