package dev.morsel.processor.layout;

import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.model.ValueType.Primitive;

/** The shape of a fixed field. */
public sealed interface Form {
    /** Returns its size in bytes. */
    int size();

    /** One number on the wire: a number, {@code char}, {@code boolean}, enum, set or time. */
    record Scalar(ValueType type, WirePrimitive wire, long nullValue) implements Form {
        @Override
        public int size() {
            return wire.size();
        }

        /** Returns the Java type of the number: that of a code, of bits, of days or of nanoseconds. */
        public Primitive raw() {
            if (type instanceof Primitive primitive) {
                return primitive;
            }
            return type instanceof ValueType.EnumType || type == ValueType.Time.LOCAL_DATE
                    ? Primitive.INT
                    : Primitive.LONG;
        }

        /** Returns the least value that may be written. */
        public long min() {
            return type == ValueType.Time.INSTANT && wire == WirePrimitive.U64 ? 0 : wire.min();
        }

        /** Returns the wire type with the range of {@link #raw()}. */
        public WirePrimitive javaRange() {
            return raw() == Primitive.CHAR ? WirePrimitive.U16 : Forms.natural(raw());
        }
    }

    /** A fixed number of scalars. */
    record Array(Scalar element, int length) implements Form {
        @Override
        public int size() {
            return element.size() * length;
        }
    }

    /** A fixed number of bytes, which a view gives as a slice. Text is padded with NUL. */
    record Chars(int size, boolean isText) implements Form {}

    /** A struct. */
    record Composite(Declaration type, Block block) implements Form {
        @Override
        public int size() {
            return block.length();
        }

        /** Returns whether the struct's own flyweights are big-endian. */
        public boolean isBigEndian() {
            return type.struct().orElseThrow().bigEndian();
        }
    }
}
