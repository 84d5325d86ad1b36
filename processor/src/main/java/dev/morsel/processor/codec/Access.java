package dev.morsel.processor.codec;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeName;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.WirePrimitive;
import dev.morsel.processor.model.ValueType.Primitive;
import dev.morsel.processor.source.JavaTypes;
import dev.morsel.support.BigEndian;
import dev.morsel.support.LittleEndian;
import java.nio.ByteBuffer;
import java.util.List;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Writes the reads and writes of numbers in one byte order, on the generated fields {@code array} and {@code direct}. */
record Access(boolean isBigEndian) {
    static final TypeName ARRAY = ArrayTypeName.of(TypeName.BYTE)
            .annotated(List.of(AnnotationSpec.builder(Nullable.class).build()));

    /** Calling ByteBuffer also resolves it for the user's jar, without which HotSpot inlines no method that takes one. */
    static final List<FieldSpec> MEMORY = List.of(
            FieldSpec.builder(ByteBuffer.class, "NOTHING", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                    .initializer("$T.allocate(0)", ByteBuffer.class)
                    .build(),
            FieldSpec.builder(ARRAY, "array", Modifier.PRIVATE).build(),
            FieldSpec.builder(ByteBuffer.class, "direct", Modifier.PRIVATE)
                    .initializer("NOTHING")
                    .build());

    /** Returns {@code base + offset}. */
    static CodeBlock plus(String base, int offset) {
        return offset == 0 ? CodeBlock.of("$L", base) : CodeBlock.of("$L + $L", base, offset);
    }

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
        String suffix = switch (wire) {
            case CHAR -> "U8";
            case U64 -> "I64";
            default -> wire.name();
        };
        return CodeBlock.of("$T.get$L(array, direct, $L)", kernel(wire), suffix, at);
    }

    /** Reads a scalar as its raw type. */
    CodeBlock getRaw(Form.Scalar scalar, CodeBlock at) {
        CodeBlock number = get(scalar.wire(), at);
        return switch (scalar.raw()) {
            case BOOLEAN -> CodeBlock.of("$L != 0", number);
            case BYTE, SHORT, CHAR -> CodeBlock.of("($T) $L", JavaTypes.of(scalar.raw()), number);
            default -> number;
        };
    }

    /** Returns whether a field of the block at {@code base + start} does, or does not, hold its null value. */
    CodeBlock compareToNull(Member.Field field, String base, int start, boolean isEqual) {
        Member.Marker marker = field.marker();
        return compareToNull(
                marker.scalar(), get(marker.scalar().wire(), plus(base, start + marker.offset())), isEqual);
    }

    CodeBlock put(WirePrimitive wire, CodeBlock at, CodeBlock value) {
        Object suffix = wire.isFloating() ? wire.name() : Integer.toString(wire.size() * Byte.SIZE);
        return CodeBlock.of("$T.put$L(array, direct, $L, $L)", kernel(wire), suffix, at, value);
    }

    /** Writes the variable {@code value}, of a scalar's raw type. */
    CodeBlock putRaw(Form.Scalar scalar, CodeBlock at, String value) {
        boolean isNarrowed = scalar.raw() == Primitive.LONG && scalar.size() < Long.BYTES;
        String format = scalar.raw() == Primitive.BOOLEAN ? "$L ? 1 : 0" : isNarrowed ? "(int) $L" : "$L";
        return put(scalar.wire(), at, CodeBlock.of(format, value));
    }

    private Class<?> kernel(WirePrimitive wire) {
        return isBigEndian && wire.size() > 1 ? BigEndian.class : LittleEndian.class;
    }
}
