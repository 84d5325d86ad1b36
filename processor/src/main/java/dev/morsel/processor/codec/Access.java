package dev.morsel.processor.codec;

import com.palantir.javapoet.CodeBlock;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.WirePrimitive;
import dev.morsel.processor.model.ValueType.Primitive;
import dev.morsel.processor.source.JavaTypes;

/** Writes the reads and writes of the wire's types in a flyweight's memory, in one byte order. */
record Access(Memory memory, boolean isBigEndian) {
    /** Returns a value of the type that {@link #get} gives. */
    static CodeBlock literal(WirePrimitive wire, long value) {
        if (!wire.isFloating()) {
            return CodeBlock.of(isLong(wire) ? "$LL" : "$L", value);
        }
        Class<?> box = wire == WirePrimitive.F32 ? Float.class : Double.class;
        return switch (wire.format(value)) {
            case "NaN" -> CodeBlock.of("$T.NaN", box);
            case "Infinity" -> CodeBlock.of("$T.POSITIVE_INFINITY", box);
            case "-Infinity" -> CodeBlock.of("$T.NEGATIVE_INFINITY", box);
            default -> CodeBlock.of(wire == WirePrimitive.F32 ? "$LF" : "$L", wire.format(value));
        };
    }

    /** Returns a value of a scalar's raw type. */
    static CodeBlock rawLiteral(Form.Scalar scalar, long value) {
        return scalar.raw() == Primitive.BOOLEAN ? CodeBlock.of("$L", value != 0) : literal(scalar.wire(), value);
    }

    /** Returns whether {@code number} is, or is not, the scalar's null value. */
    static CodeBlock compareToNull(Form.Scalar scalar, CodeBlock number, boolean isEqual) {
        WirePrimitive wire = scalar.wire();
        if (wire.isFloating() && scalar.nullValue() == wire.nullValue()) {
            return CodeBlock.of(
                    "$L$T.isNaN($L)",
                    isEqual ? "" : "!",
                    wire == WirePrimitive.F32 ? Float.class : Double.class,
                    number);
        }
        return CodeBlock.of("$L $L $L", number, isEqual ? "==" : "!=", literal(wire, scalar.nullValue()));
    }

    /** Returns whether {@link #get} gives a {@code long}. */
    static boolean isLong(WirePrimitive wire) {
        return wire == WirePrimitive.U32 || wire == WirePrimitive.U64 || wire == WirePrimitive.I64;
    }

    CodeBlock get(WirePrimitive wire, CodeBlock at) {
        Memory.Width width = Memory.Width.within(wire.size());
        CodeBlock bits = ordered(width, memory.get(width, at));
        return switch (wire) {
            case CHAR, U8, U16, U32 ->
                CodeBlock.of("($L & 0x$L)", bits, "FF".repeat(wire.size()) + (isLong(wire) ? "L" : ""));
            case F32 -> CodeBlock.of("$T.intBitsToFloat($L)", Float.class, bits);
            case F64 -> CodeBlock.of("$T.longBitsToDouble($L)", Double.class, bits);
            default -> bits;
        };
    }

    /** Reads a scalar as its raw type. */
    CodeBlock getRaw(Form.Scalar scalar, CodeBlock at) {
        CodeBlock number = get(scalar.wire(), at);
        return switch (scalar.raw()) {
            case BOOLEAN -> CodeBlock.of("$L != 0", number);
            case SHORT, CHAR ->
                scalar.wire().min() == 0 ? CodeBlock.of("($T) $L", JavaTypes.of(scalar.raw()), number) : number;
            default -> number;
        };
    }

    /** Returns whether a field of the block at {@code base + start} does, or does not, hold its null value. */
    CodeBlock compareToNull(Member.Field field, String base, int start, boolean isEqual) {
        Member.Marker marker = field.marker();
        return compareToNull(
                marker.scalar(), get(marker.scalar().wire(), Memory.plus(base, start + marker.offset())), isEqual);
    }

    /** Writes the {@code int} or {@code long} expression {@code value}. */
    CodeBlock put(WirePrimitive wire, CodeBlock at, CodeBlock value) {
        Memory.Width width = Memory.Width.within(wire.size());
        return memory.put(width, at, ordered(width, wire.size() < Integer.BYTES ? width.cast(value) : value));
    }

    /** Writes the {@code long} expression {@code word}. */
    CodeBlock put(Memory.Width width, CodeBlock at, CodeBlock word) {
        return memory.put(width, at, ordered(width, width.cast(word)));
    }

    /** Writes a variable of a scalar's raw type. */
    CodeBlock putRaw(Form.Scalar scalar, CodeBlock at, String variable) {
        Memory.Width width = Memory.Width.within(scalar.size());
        boolean isWider = scalar.raw() == Primitive.BOOLEAN
                || scalar.raw() == Primitive.CHAR
                || scalar.javaRange().size() > scalar.size();
        CodeBlock bits = bits(scalar, variable);
        return memory.put(width, at, ordered(width, isWider ? width.cast(bits) : bits));
    }

    /** Returns a variable of a scalar's raw type as a whole number. */
    static CodeBlock bits(Form.Scalar scalar, String variable) {
        return switch (scalar.raw()) {
            case FLOAT -> CodeBlock.of("$T.floatToRawIntBits($L)", Float.class, variable);
            case DOUBLE -> CodeBlock.of("$T.doubleToRawLongBits($L)", Double.class, variable);
            case BOOLEAN -> CodeBlock.of("($L ? 1 : 0)", variable);
            default -> CodeBlock.of("$L", variable);
        };
    }

    private CodeBlock ordered(Memory.Width width, CodeBlock bits) {
        return isBigEndian ? width.reversed(bits) : bits;
    }
}
