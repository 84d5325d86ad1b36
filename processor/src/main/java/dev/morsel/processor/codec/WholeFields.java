package dev.morsel.processor.codec;

import com.palantir.javapoet.CodeBlock;
import dev.morsel.message.Encoding;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.source.JavaTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Writes the statements that take fixed fields from a whole record or view.
 *
 * @param structWriters names the method that writes a struct
 */
record WholeFields(Source source, Stores stores, Template template, Function<Block, String> structWriters) {
    /** Returns statements that write the fields, and clear those that are absent. */
    CodeBlock write(List<Member.Field> fields) {
        CodeBlock.Builder code = CodeBlock.builder();
        for (int next = 0; next < fields.size(); ) {
            List<Member.Field> word = wordAt(fields, next);
            code.add(word.size() > 1 ? writeTogether(word) : write(fields.get(next)));
            next += word.size();
        }
        return code.build();
    }

    /** Returns statements that write {@code value} in a field. */
    CodeBlock write(Member.Field field, CodeBlock value) {
        CodeBlock.Builder code = CodeBlock.builder();
        if (field.form() instanceof Form.Composite struct) {
            code.addStatement(
                            "$L(array, direct, $L, $L)",
                            structWriters.apply(struct.block()),
                            stores.at(field),
                            Stores.required(value, field))
                    .add(stores.checkPresent(field));
        } else if (field.form() instanceof Form.Chars chars) {
            code.add(stores.chars(field, chars, value, source.givesSlice(field), variable(field)));
        } else if (field.constant().isPresent()) {
            code.add(Stores.checkConstant(field, scalar(field), number(field, value)));
        } else {
            code.add(declare(field, value))
                    .addStatement(stores.access().putRaw(scalar(field), stores.at(field), variable(field)));
        }
        return code.build();
    }

    private CodeBlock write(Member.Field field) {
        CodeBlock store =
                field.form() instanceof Form.Array array ? writeArray(field, array) : write(field, source.value(field));
        return source.presence(field)
                .map(test -> CodeBlock.builder()
                        .beginControlFlow("if ($L)", test)
                        .add(store)
                        .nextControlFlow("else")
                        .add(stores.clear(field, template))
                        .endControlFlow()
                        .build())
                .orElse(store);
    }

    private CodeBlock writeArray(Member.Field field, Form.Array array) {
        Form.Scalar element = array.element();
        CodeBlock at = CodeBlock.of("$L + i * $L", stores.at(field), element.size());
        return CodeBlock.builder()
                .add(source.count(field))
                .addStatement(
                        "$T.checkLength($LCount, $L, $S)", Encoding.class, field.name(), array.length(), field.path())
                .beginControlFlow("for (int i = 0; i < $L; i++)", array.length())
                .addStatement("$T value = $L", JavaTypes.of(element.raw()), source.element(field))
                .add(Stores.check(field, element, "value", "i == 0 && "))
                .addStatement(stores.access().putRaw(element, at, "value"))
                .endControlFlow()
                .build();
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

    private CodeBlock writeTogether(List<Member.Field> fields) {
        CodeBlock.Builder code = CodeBlock.builder();
        int from = fields.get(0).offset();
        int to = fields.get(fields.size() - 1).end();
        List<CodeBlock> pieces = new ArrayList<>();
        for (Member.Field field : fields) {
            code.add(declare(field, source.value(field)));
            int shift = Byte.SIZE * (stores.access().isBigEndian() ? to - field.end() : field.offset() - from);
            pieces.add(CodeBlock.of(
                    "($L & 0x$LL)$L",
                    Access.bits(scalar(field), variable(field)),
                    "FF".repeat(field.size()),
                    shift == 0 ? "" : " << " + shift));
        }
        CodeBlock word = CodeBlock.of(to - from == Long.BYTES ? "$L" : "($L)", CodeBlock.join(pieces, "$W| "));
        return code.addStatement(stores.access().put(Memory.Width.within(to - from), stores.at(fields.get(0)), word))
                .build();
    }

    /** Returns statements that put the field's number in its variable, and check it. */
    private CodeBlock declare(Member.Field field, CodeBlock value) {
        Form.Scalar scalar = scalar(field);
        return CodeBlock.builder()
                .addStatement("$T $L = $L", JavaTypes.of(scalar.raw()), variable(field), number(field, value))
                .add(Stores.check(field, scalar, variable(field), ""))
                .build();
    }

    private CodeBlock number(Member.Field field, CodeBlock value) {
        return source == Source.RECORD ? stores.number(field, scalar(field), value) : value;
    }

    private static Form.Scalar scalar(Member.Field field) {
        return (Form.Scalar) field.form();
    }

    private static String variable(Member.Field field) {
        return field.name() + "Value";
    }
}
