package dev.morsel.processor.codec;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.morsel.message.Encoding;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.WirePrimitive;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.model.ValueType.Primitive;
import dev.morsel.processor.source.JavaTypes;
import dev.morsel.processor.source.UserText;
import dev.morsel.processor.view.EnumCodes;
import java.util.List;

/**
 * Writes the conversions, checks and stores that take a value into a fixed field, both for its setter and for a whole
 * record. The field's block stands at {@code base + start}.
 */
record Stores(Access access, Helpers helpers, String base, int start) {
    /** Returns {@code value}, which must not be null. */
    static CodeBlock required(CodeBlock value, Member member) {
        return CodeBlock.of("$T.required($L, $S)", Encoding.class, value, member.path());
    }

    /** Returns statements that refuse a number which the wire cannot hold, or which would read as absent. */
    static CodeBlock check(Member.Field field, Form.Scalar scalar, String variable, String nullGuard) {
        CodeBlock.Builder code = CodeBlock.builder();
        WirePrimitive wire = scalar.wire();
        if (scalar.raw() == Primitive.BOOLEAN) {
            return code.build();
        }
        WirePrimitive java = scalar.javaRange();
        if (java.min() < scalar.min() || java.max() > wire.max()) {
            code.addStatement(
                    "$T.checkRange($L, $L, $L, $S)",
                    Encoding.class,
                    variable,
                    Access.literal(wire, scalar.min()),
                    Access.literal(wire, wire.max()),
                    field.path());
        }
        if (field.component().isOptional() && !(scalar.type() instanceof ValueType.SetOf)) {
            CodeBlock isNull = Access.compareToNull(scalar, CodeBlock.of("$L", variable), true);
            code.beginControlFlow("if ($L$L)", nullGuard, isNull)
                    .addStatement(
                            "throw $T.nullValue($S, $S)", Encoding.class, wire.format(scalar.nullValue()), field.path())
                    .endControlFlow();
        }
        return code.build();
    }

    /** Returns statements that refuse a number other than the field's constant. */
    static CodeBlock checkConstant(Member.Field field, Form.Scalar scalar, CodeBlock number) {
        CodeBlock constant =
                Access.rawLiteral(scalar, field.constant().orElseThrow().number());
        return refuseOtherThanConstant(
                field,
                scalar.wire().isFloating()
                        ? CodeBlock.of("$T.compare($L, $L) != 0", Double.class, number, constant)
                        : CodeBlock.of("$L != $L", number, constant));
    }

    CodeBlock at(Member.Field field) {
        return Memory.plus(base, start + field.offset());
    }

    /** Returns the number that stands for {@code value}. */
    CodeBlock number(Member.Field field, Form.Scalar scalar, CodeBlock value) {
        ValueType type = scalar.type();
        if (type instanceof ValueType.Time time) {
            String kernel = time == ValueType.Time.INSTANT ? "epochNanos" : "epochDay";
            return CodeBlock.of("$T.$L($L, $S)", Encoding.class, kernel, value, field.path());
        }
        if (type instanceof Primitive) {
            return value;
        }
        if (type instanceof ValueType.EnumType enumType && EnumCodes.areOrdinals(enumType)) {
            return EnumCodes.codeOf(enumType, required(value, field));
        }
        String helper = helpers.method(field, "number", field.path(), method -> addNumber(method, field, scalar));
        return CodeBlock.of("$L($L)", helper, value);
    }

    /** Returns statements that write text or bytes, which may declare the variable {@code word}. */
    CodeBlock chars(Member.Field field, Form.Chars chars, CodeBlock value, boolean isSlice, String word) {
        if (field.constant().isPresent()) {
            String text = field.constant().get().text();
            return refuseOtherThanConstant(
                    field,
                    isSlice
                            ? CodeBlock.of("!$L.contentEquals($S)", required(value, field), text)
                            : CodeBlock.of("!$S.contentEquals($L)", text, required(value, field)));
        }
        CodeBlock.Builder code = CodeBlock.builder();
        if (chars.isText() && chars.size() <= Long.BYTES) {
            int from = start + field.offset();
            return code.addStatement(
                            "long $L = $T.shortText($L, $L, $S)",
                            word,
                            Encoding.class,
                            chars.size(),
                            value,
                            field.path())
                    .add(access.memory()
                            .fill(base, from, from + chars.size(), (at, width) -> width.cast(skip(word, at - from))))
                    .build();
        }
        code.addStatement(
                "$T.$L(array, direct, $L, $L, $L, $S)",
                Encoding.class,
                chars.isText() ? "fixedText" : "fixedBytes",
                at(field),
                chars.size(),
                value,
                field.path());
        return chars.isText() ? code.build() : code.add(checkPresent(field)).build();
    }

    /** Returns statements that give a field the bytes that it has while it is unset. */
    CodeBlock clear(Member.Field field, Template template) {
        if (field.size() <= Long.BYTES) {
            return template.clear(base, start, field.offset(), field.end());
        }
        // A wide field takes many stores, and many such fields would make too long a method.
        String helper = helpers.method(
                List.of("clear", field),
                "clear",
                field.path(),
                method -> Memory.addParameters(method)
                        .addParameter(int.class, "at")
                        .addCode(template.clear("at", -field.offset(), field.offset(), field.end())));
        return CodeBlock.of("$L(array, direct, $L);\n", helper, at(field));
    }

    /** Returns statements that refuse an optional field which has been written, but would read as absent. */
    CodeBlock checkPresent(Member.Field field) {
        CodeBlock.Builder code = CodeBlock.builder();
        if (field.component().isOptional()) {
            Form.Scalar marker = field.marker().scalar();
            code.beginControlFlow("if ($L)", access.compareToNull(field, base, start, true))
                    .addStatement(
                            "throw $T.nullValue($S, $S)",
                            Encoding.class,
                            "starting with " + marker.wire().format(marker.nullValue()),
                            field.path())
                    .endControlFlow();
        }
        return code.build();
    }

    private static void addNumber(MethodSpec.Builder method, Member.Field field, Form.Scalar scalar) {
        CodeBlock value = required(CodeBlock.of("value"), field);
        method.returns(JavaTypes.of(scalar.raw())).addParameter(JavaTypes.of(scalar.type()), "value");
        if (scalar.type() instanceof ValueType.SetOf set) {
            method.addStatement(value).addStatement("long bits = 0");
            set.element()
                    .constants()
                    .forEach(member -> method.addStatement(
                            "bits |= value.contains($T.$L) ? 1L << $L : 0",
                            JavaTypes.of(set.element()),
                            member.name(),
                            member.code()));
            method.addStatement("return $T.checkMembers(bits, value.size(), $S)", Encoding.class, field.path());
        } else {
            method.addCode("return $L;\n", EnumCodes.codeOf((ValueType.EnumType) scalar.type(), value));
        }
    }

    private static CodeBlock refuseOtherThanConstant(Member.Field field, CodeBlock differs) {
        return CodeBlock.builder()
                .beginControlFlow("if ($L)", differs)
                .addStatement(
                        "throw $T.notConstant($L, $S)",
                        Encoding.class,
                        UserText.literal(field.constant().orElseThrow().text()),
                        field.path())
                .endControlFlow()
                .build();
    }

    private static CodeBlock skip(String word, int bytes) {
        return bytes == 0 ? CodeBlock.of("$L", word) : CodeBlock.of("($L >>> $L)", word, bytes * Byte.SIZE);
    }
}
