package dev.morsel.processor.codec;

import static dev.morsel.processor.codec.Calls.call;
import static dev.morsel.processor.codec.Calls.encoding;
import static dev.morsel.processor.source.UserText.quoted;

import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.WirePrimitive;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.model.ValueType.Primitive;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.TypeText;
import dev.morsel.processor.view.EnumCodes;
import java.util.List;

/**
 * Writes the conversions, checks and stores that take a value into a fixed field, both for its setter and for a whole
 * record. The field's block stands at {@code base + start}.
 */
record Stores(Access access, Helpers helpers, String base, int start) {
    /** Returns statements that refuse a number which the wire cannot hold, or which would read as absent. */
    static Lines check(Member.Field field, Form.Scalar scalar, String variable, String nullGuard) {
        Lines code = new Lines();
        WirePrimitive wire = scalar.wire();
        if (scalar.raw() == Primitive.BOOLEAN) {
            return code;
        }
        WirePrimitive java = scalar.javaRange();
        if (java.min() < scalar.min() || java.max() > wire.max()) {
            String min = Access.literal(wire, scalar.min());
            code.add(encoding("checkRange", variable, min, Access.literal(wire, wire.max()), quoted(field.path()))
                    + ";");
        }
        if (field.component().isOptional() && !(scalar.type() instanceof ValueType.SetOf)) {
            code.add(checkNotNull(
                    field, nullGuard + Access.compareToNull(scalar, variable, true), wire.format(scalar.nullValue())));
        }
        return code;
    }

    /** Returns a statement that refuses a number other than the field's constant. */
    static Lines checkConstant(Member.Field field, Form.Scalar scalar, String number) {
        String constant =
                Access.rawLiteral(scalar, field.constant().orElseThrow().number());
        return refuseOtherThanConstant(
                field,
                scalar.wire().isFloating()
                        ? call(Double.class, "compare", number, constant) + " != 0"
                        : number + " != " + constant);
    }

    /** Returns the same for a block whose place is in {@code other}. */
    Stores from(String other) {
        return new Stores(access, helpers, other, start);
    }

    String at(Member.Field field) {
        return Memory.plus(base, start + field.offset());
    }

    /** Returns the number that stands for {@code value}. */
    String number(Member.Field field, Form.Scalar scalar, String value) {
        ValueType type = scalar.type();
        if (type instanceof ValueType.Time time) {
            return encoding(time == ValueType.Time.INSTANT ? "epochNanos" : "epochDay", value, quoted(field.path()));
        }
        if (type instanceof Primitive) {
            return value;
        }
        if (type instanceof ValueType.EnumType enumType && EnumCodes.areOrdinals(enumType)) {
            return encoding("ordinal", value, quoted(field.path()));
        }
        String helper = helpers.method(
                field,
                TypeText.of(scalar.raw()),
                "number$" + field.path(),
                TypeText.of(type) + " value",
                () -> toNumber(field, type));
        return call(helper, value);
    }

    /** Returns statements that write text or bytes, which may declare the variable {@code word}. */
    Lines chars(Member.Field field, Form.Chars chars, String value, boolean isSlice, String word) {
        if (field.constant().isPresent()) {
            String text = quoted(field.constant().get().text());
            String present = Calls.required(value, field);
            return refuseOtherThanConstant(
                    field, "!" + (isSlice ? present : text) + ".contentEquals(" + (isSlice ? text : present) + ")");
        }
        String path = quoted(field.path());
        if (chars.isText() && chars.size() <= Long.BYTES) {
            int from = start + field.offset();
            return new Lines()
                    .add("long " + word + " = " + encoding("shortText", chars.size(), value, path) + ";")
                    .add(access.memory()
                            .fill(base, from, from + chars.size(), (at, width) -> width.cast(skip(word, at - from))));
        }
        String kernel = chars.isText() ? "fixedText" : "fixedBytes";
        Lines code = new Lines().add(encoding(kernel, Memory.ARGUMENTS, at(field), chars.size(), value, path) + ";");
        return chars.isText() ? code : code.add(checkPresent(field));
    }

    /** Returns statements that give a field the bytes that it has while it is unset. */
    Lines clear(Member.Field field, Template template) {
        if (field.size() <= Long.BYTES) {
            return template.clear(base, start, field.offset(), field.end());
        }
        // A wide field takes many stores, and many such fields would make too long a method.
        String helper = helpers.method(
                List.of("clear", field),
                "void",
                "clear$" + field.path(),
                "int at, " + Memory.PARAMETERS,
                () -> template.clear("at", -field.offset(), field.offset(), field.end()));
        return new Lines().add(call(helper, at(field), Memory.ARGUMENTS) + ";");
    }

    /** Returns statements that refuse an optional field which has been written, but would read as absent. */
    Lines checkPresent(Member.Field field) {
        if (!field.component().isOptional()) {
            return new Lines();
        }
        Form.Scalar marker = field.marker().scalar();
        return new Lines()
                .add(checkNotNull(
                        field,
                        access.compareToNull(field, base, start, true),
                        "starting with " + marker.wire().format(marker.nullValue())));
    }

    private static String checkNotNull(Member.Field field, String isNull, String nullValue) {
        return encoding("checkNotNull", isNull, quoted(nullValue), quoted(field.path())) + ";";
    }

    private static Lines toNumber(Member.Field field, ValueType type) {
        String value = Calls.required("value", field);
        if (!(type instanceof ValueType.SetOf set)) {
            return EnumCodes.around("return ", (ValueType.EnumType) type, value, ";");
        }
        Lines code = new Lines().add(value + ";", "long bits = 0;");
        for (ValueType.EnumConstant member : set.element().constants()) {
            code.add("bits |= value.contains(" + TypeText.of(set.element()) + "." + member.name() + ") ? 1L << "
                    + member.code() + " : 0;");
        }
        return code.add("return " + encoding("checkMembers", "bits, value.size()", quoted(field.path())) + ";");
    }

    private static Lines refuseOtherThanConstant(Member.Field field, String differs) {
        String constant = quoted(field.constant().orElseThrow().text());
        return new Lines().when(differs, "throw " + encoding("notConstant", constant, quoted(field.path())) + ";");
    }

    private static String skip(String word, int bytes) {
        return bytes == 0 ? word : "(" + word + " >>> " + bytes * Byte.SIZE + ")";
    }
}
