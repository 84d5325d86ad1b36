package dev.morsel.processor.layout;

import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.ValueType;
import java.util.Optional;

/** A component with its place on the wire. */
public sealed interface Member {
    /** Returns the component. */
    Component component();

    /** Returns its name in failures: {@code Order.fills.size}. */
    String path();

    /** Returns the first version that has it, or 0 if it is there whenever its block is. */
    int since();

    /** Returns the component's name. */
    default String name() {
        return component().name();
    }

    /** A fixed field, at {@code offset} in its block. */
    record Field(
            Component component,
            String path,
            int since,
            int offset,
            Form form,
            Optional<Literal> constant,
            Optional<Literal> defaultValue)
            implements Member {

        /** Returns the bytes that it takes. */
        public int size() {
            return constant.isPresent() ? 0 : form.size();
        }

        /** Returns the offset after it. */
        public int end() {
            return offset + size();
        }

        /** Returns the number whose null value says that this field is absent. */
        public Marker marker() {
            if (form instanceof Form.Composite composite) {
                Marker first = composite.block().stored().get(0).marker();
                return new Marker(offset + first.offset(), first.scalar());
            }
            if (form instanceof Form.Chars chars) {
                WirePrimitive wire = chars.isText() ? WirePrimitive.CHAR : WirePrimitive.U8;
                return new Marker(offset, new Form.Scalar(ValueType.Primitive.INT, wire, wire.nullValue()));
            }
            return new Marker(offset, form instanceof Form.Array array ? array.element() : (Form.Scalar) form);
        }
    }

    /** A number at an offset in a block. */
    record Marker(int offset, Form.Scalar scalar) {}

    /** What follows the fixed fields. */
    sealed interface Part extends Member {
        /** Returns the bytes that it takes when it is empty. */
        int headerSize();
    }

    /** A repeating group. */
    record Group(Component component, String path, int since, WirePrimitive count, int countOffset, Block entry)
            implements Part {
        @Override
        public int headerSize() {
            return countOffset + count.size();
        }

        /** Returns whether its header is the usual two 16-bit numbers. */
        public boolean isStandard() {
            return count == WirePrimitive.U16 && countOffset == Short.BYTES;
        }
    }

    /** Variable data, after a length of the given type. */
    record Data(Component component, String path, int since, WirePrimitive length, Optional<Literal> defaultValue)
            implements Part {
        @Override
        public int headerSize() {
            return length.size();
        }
    }
}
