package dev.morsel.processor.codec;

import static dev.morsel.processor.codec.Calls.call;

import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.MessageLayout;
import dev.morsel.processor.layout.WirePrimitive;
import dev.morsel.processor.model.ValueType.Primitive;
import dev.morsel.processor.source.TypeText;
import java.util.HexFormat;

/** Writes the reads and writes of the wire's types in a flyweight's memory, in one byte order. */
record Access(Memory memory, boolean isBigEndian) {
    /** Returns a value of the type that {@link #get} gives. */
    static String literal(WirePrimitive wire, long value) {
        if (!wire.isFloating()) {
            return value + (isLong(wire) ? "L" : "");
        }
        String box = TypeText.of(box(wire));
        return switch (wire.format(value)) {
            case "NaN" -> box + ".NaN";
            case "Infinity" -> box + ".POSITIVE_INFINITY";
            case "-Infinity" -> box + ".NEGATIVE_INFINITY";
            default -> wire.format(value) + (wire == WirePrimitive.F32 ? "F" : "");
        };
    }

    /** Returns a value of a scalar's raw type. */
    static String rawLiteral(Form.Scalar scalar, long value) {
        return scalar.raw() == Primitive.BOOLEAN ? Boolean.toString(value != 0) : literal(scalar.wire(), value);
    }

    /** Returns whether {@code number} is, or is not, the scalar's null value. */
    static String compareToNull(Form.Scalar scalar, String number, boolean isEqual) {
        WirePrimitive wire = scalar.wire();
        if (wire.isFloating() && scalar.nullValue() == wire.nullValue()) {
            return (isEqual ? "" : "!") + call(box(wire), "isNaN", number);
        }
        return number + (isEqual ? " == " : " != ") + literal(wire, scalar.nullValue());
    }

    /** Returns a variable of a scalar's raw type as a whole number. */
    static String bits(Form.Scalar scalar, String variable) {
        return switch (scalar.raw()) {
            case FLOAT -> call(Float.class, "floatToRawIntBits", variable);
            case DOUBLE -> call(Double.class, "doubleToRawLongBits", variable);
            case BOOLEAN -> "(" + variable + " ? 1 : 0)";
            default -> variable;
        };
    }

    /** Returns a message's header, as its bytes read in little-endian order if it is written in the order given. */
    static String header(MessageLayout message, boolean isBigEndian) {
        int[] numbers = {message.block().length(), message.templateId(), message.schemaId(), message.version()};
        long word = 0;
        for (int i = 0; i < numbers.length; i++) {
            char number = (char) numbers[i];
            word |= (long) (isBigEndian ? Character.reverseBytes(number) : number) << (Character.SIZE * i);
        }
        return "0x" + HexFormat.of().withUpperCase().toHexDigits(word) + "L";
    }

    String get(WirePrimitive wire, String at) {
        Memory.Width width = Memory.Width.within(wire.size());
        String bits = ordered(width, memory.get(width, at));
        return switch (wire) {
            case CHAR, U8, U16, U32 -> "(" + bits + " & 0x" + "FF".repeat(wire.size()) + (isLong(wire) ? "L)" : ")");
            case F32 -> call(Float.class, "intBitsToFloat", bits);
            case F64 -> call(Double.class, "longBitsToDouble", bits);
            default -> bits;
        };
    }

    /** Reads a scalar as its raw type. */
    String getRaw(Form.Scalar scalar, String at) {
        String number = get(scalar.wire(), at);
        return switch (scalar.raw()) {
            case BOOLEAN -> number + " != 0";
            case SHORT, CHAR -> scalar.wire().min() == 0 ? "(" + TypeText.of(scalar.raw()) + ") " + number : number;
            default -> number;
        };
    }

    /** Returns whether a field of the block at {@code base + start} does, or does not, hold its null value. */
    String compareToNull(Member.Field field, String base, int start, boolean isEqual) {
        Member.Marker marker = field.marker();
        return compareToNull(
                marker.scalar(), get(marker.scalar().wire(), Memory.plus(base, start + marker.offset())), isEqual);
    }

    /** Writes the {@code int} or {@code long} expression {@code value}. */
    String put(WirePrimitive wire, String at, String value) {
        Memory.Width width = Memory.Width.within(wire.size());
        return memory.put(width, at, ordered(width, wire.size() < Integer.BYTES ? width.cast(value) : value));
    }

    /** Writes the {@code long} expression {@code word}. */
    String put(Memory.Width width, String at, String word) {
        return memory.put(width, at, ordered(width, width.cast(word)));
    }

    /** Writes a variable of a scalar's raw type. */
    String putRaw(Form.Scalar scalar, String at, String variable) {
        Memory.Width width = Memory.Width.within(scalar.size());
        boolean isWider = scalar.raw() == Primitive.BOOLEAN
                || scalar.raw() == Primitive.CHAR
                || scalar.javaRange().size() > scalar.size();
        String bits = bits(scalar, variable);
        return memory.put(width, at, ordered(width, isWider ? width.cast(bits) : bits));
    }

    private String ordered(Memory.Width width, String bits) {
        return isBigEndian ? width.reversed(bits) : bits;
    }

    private static boolean isLong(WirePrimitive wire) {
        return wire == WirePrimitive.U32 || wire == WirePrimitive.U64 || wire == WirePrimitive.I64;
    }

    private static Class<?> box(WirePrimitive floating) {
        return floating == WirePrimitive.F32 ? Float.class : Double.class;
    }
}
