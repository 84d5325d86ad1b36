package dev.morsel.processor.layout;

import dev.morsel.annotation.WireType;

/** A primitive type of SBE. A floating-point value is held as its bits. */
public enum WirePrimitive {
    CHAR("char", 1, 0, 0xFF, 0),
    U8("uint8", 1, 0, 0xFF, 0xFF),
    U16("uint16", 2, 0, 0xFFFF, 0xFFFF),
    U32("uint32", 4, 0, 0xFFFFFFFFL, 0xFFFFFFFFL),
    /** The bits of a {@code long}, so any of its values. */
    U64("uint64", 8, Long.MIN_VALUE, Long.MAX_VALUE, -1),
    I8("int8", 1, Byte.MIN_VALUE, Byte.MAX_VALUE, Byte.MIN_VALUE),
    I16("int16", 2, Short.MIN_VALUE, Short.MAX_VALUE, Short.MIN_VALUE),
    I32("int32", 4, Integer.MIN_VALUE, Integer.MAX_VALUE, Integer.MIN_VALUE),
    I64("int64", 8, Long.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE),
    F32("float", 4, Long.MIN_VALUE, Long.MAX_VALUE, Float.floatToIntBits(Float.NaN)),
    F64("double", 8, Long.MIN_VALUE, Long.MAX_VALUE, Double.doubleToLongBits(Double.NaN));

    private final String sbeName;
    private final int size;
    private final long min;
    private final long max;
    private final long nullValue;

    WirePrimitive(String sbeName, int size, long min, long max, long nullValue) {
        this.sbeName = sbeName;
        this.size = size;
        this.min = min;
        this.max = max;
        this.nullValue = nullValue;
    }

    static WirePrimitive of(WireType type) {
        return valueOf(type.name());
    }

    /** Returns its name in a schema. */
    public String sbeName() {
        return sbeName;
    }

    /** Returns its size in bytes. */
    public int size() {
        return size;
    }

    /** Returns its least value. */
    public long min() {
        return min;
    }

    /** Returns its greatest value. */
    public long max() {
        return max;
    }

    /** Returns the greatest count or length that it can give in Java. */
    public int maxCount() {
        return (int) Math.min(max, Integer.MAX_VALUE);
    }

    /** Returns the value by which SBE says "absent". */
    public long nullValue() {
        return nullValue;
    }

    /** Returns whether it is {@code float} or {@code double}. */
    public boolean isFloating() {
        return this == F32 || this == F64;
    }

    /** Returns a value in decimal. */
    public String format(long value) {
        return switch (this) {
            case U64 -> Long.toUnsignedString(value);
            case F32 -> Float.toString(Float.intBitsToFloat((int) value));
            case F64 -> Double.toString(Double.longBitsToDouble(value));
            default -> Long.toString(value);
        };
    }

    boolean holds(long value) {
        return value >= min && value <= max;
    }

    boolean isUnsigned() {
        return this == U8 || this == U16 || this == U32 || this == U64;
    }

    long bitsOf(double value) {
        return this == F32 ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
    }
}
