package dev.morsel.processor.codec;

import static dev.morsel.processor.codec.Calls.call;
import static dev.morsel.processor.codec.Calls.encoding;
import static dev.morsel.processor.source.UserText.quoted;

import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.TypeText;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;

/**
 * Writes the statements that take fixed fields from a whole record or view.
 *
 * @param structWriters names the method that writes a struct
 */
record WholeFields(Source source, Stores stores, Template template, Function<Block, String> structWriters) {
    /** Returns statements that write the fields, and clear those that are absent. */
    Lines write(List<Member.Field> fields) {
        Lines code = new Lines();
        for (int next = 0; next < fields.size(); ) {
            List<Member.Field> word = wordAt(fields, next);
            code.add(word.size() > 1 ? writeTogether(word) : write(fields.get(next)));
            next += word.size();
        }
        return code;
    }

    /** Returns statements that write {@code value} in a field. */
    Lines write(Member.Field field, String value) {
        if (field.form() instanceof Form.Composite struct) {
            String writer = structWriters.apply(struct.block());
            return new Lines()
                    .add(call(writer, stores.at(field), Calls.required(value, field), Memory.ARGUMENTS) + ";")
                    .add(stores.checkPresent(field));
        }
        if (field.form() instanceof Form.Chars chars) {
            return stores.chars(field, chars, value, source.givesSlice(field), variable(field));
        }
        if (field.constant().isPresent()) {
            return Stores.checkConstant(field, scalar(field), number(field, value));
        }
        return declare(field, value).add(stores.access().putRaw(scalar(field), stores.at(field), variable(field)));
    }

    private Lines write(Member.Field field) {
        Lines store =
                field.form() instanceof Form.Array array ? writeArray(field, array) : write(field, source.value(field));
        Optional<String> presence = source.presence(field);
        return presence.isEmpty() ? store : new Lines().either(presence.get(), store, stores.clear(field, template));
    }

    private Lines writeArray(Member.Field field, Form.Array array) {
        Form.Scalar element = array.element();
        return source.count(field)
                .add(encoding("checkLength", field.name() + "Count", array.length(), quoted(field.path())) + ";")
                .block(
                        "for (int i = 0; i < " + array.length() + "; i++)",
                        new Lines()
                                .add(TypeText.of(element.raw()) + " value = " + source.element(field) + ";")
                                .add(Stores.check(field, element, "value", "i == 0 && "))
                                .add(stores.access()
                                        .putRaw(element, stores.at(field) + " + i * " + element.size(), "value")));
    }

    /** Returns the most numbers from {@code first} on that one store can write, or else that field alone. */
    private List<Member.Field> wordAt(List<Member.Field> fields, int first) {
        int count = 1;
        int size = 0;
        for (int i = first; i < fields.size() && isPlainNumber(fields.get(i)); i++) {
            Member.Field field = fields.get(i);
            if (field.offset() != fields.get(first).offset() + size || size + field.size() > Long.BYTES) {
                break;
            }
            size += field.size();
            if (Integer.bitCount(size) == 1) {
                count = i + 1 - first;
            }
        }
        return fields.subList(first, first + count);
    }

    private boolean isPlainNumber(Member.Field field) {
        return field.form() instanceof Form.Scalar
                && field.constant().isEmpty()
                && source.presence(field).isEmpty();
    }

    private Lines writeTogether(List<Member.Field> fields) {
        Lines code = new Lines();
        int from = fields.get(0).offset();
        int to = fields.get(fields.size() - 1).end();
        StringJoiner word = to - from == Long.BYTES ? new StringJoiner(" | ") : new StringJoiner(" | ", "(", ")");
        for (Member.Field field : fields) {
            code.add(declare(field, source.value(field)));
            int shift = Byte.SIZE * (stores.access().isBigEndian() ? to - field.end() : field.offset() - from);
            word.add("(" + Access.bits(scalar(field), variable(field)) + " & 0x" + "FF".repeat(field.size()) + "L)"
                    + (shift == 0 ? "" : " << " + shift));
        }
        return code.add(stores.access().put(Memory.Width.within(to - from), stores.at(fields.get(0)), word.toString()));
    }

    /** Returns statements that put the field's number in its variable, and check it. */
    private Lines declare(Member.Field field, String value) {
        Form.Scalar scalar = scalar(field);
        return new Lines()
                .add(TypeText.of(scalar.raw()) + " " + variable(field) + " = " + number(field, value) + ";")
                .add(Stores.check(field, scalar, variable(field), ""));
    }

    private String number(Member.Field field, String value) {
        return source == Source.RECORD ? stores.number(field, scalar(field), value) : value;
    }

    private static Form.Scalar scalar(Member.Field field) {
        return (Form.Scalar) field.form();
    }

    private static String variable(Member.Field field) {
        return field.name() + "Value";
    }
}
