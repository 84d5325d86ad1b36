package dev.morsel.processor.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.bytes.Slice;
import dev.morsel.message.Encoding;
import dev.morsel.message.Unset;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.WirePrimitive;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.model.ValueType.Primitive;
import dev.morsel.processor.source.JavaTypes;
import dev.morsel.processor.source.UserText;
import dev.morsel.processor.view.Accessor;
import dev.morsel.processor.view.Accessor.Role;
import dev.morsel.processor.view.EnumCodes;
import dev.morsel.support.Regions;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.lang.model.element.Modifier;

/**
 * Writes the setters of a block's fixed fields, which start at {@code base + start}.
 *
 * @param unset none for a struct, which has no end and so is cleared at its start
 */
record FieldSetters(
        TypeSpec.Builder type, ClassName self, Access access, String base, int start, Optional<UnsetFields> unset) {
    /** Returns the accessor that gives a component as the wire has it. A setter of the same name takes that. */
    static Accessor rawAccessor(Component component) {
        ValueType type = component.elementType();
        Role role = Role.VALUE;
        if (type instanceof ValueType.EnumType) {
            role = Role.CODE;
        } else if (type instanceof ValueType.SetOf) {
            role = Role.BITS;
        } else if (type instanceof ValueType.Time) {
            role = type == ValueType.Time.INSTANT ? Role.EPOCH_NANOS : Role.EPOCH_DAY;
        }
        return new Accessor(component, role);
    }

    /** Adds a field's setters; {@code structEncoders} names the class that writes a struct. */
    void add(Member.Field field, Function<Form.Composite, ClassName> structEncoders) {
        Form form = field.form();
        if (form instanceof Form.Scalar scalar) {
            addScalar(field, scalar);
        } else if (form instanceof Form.Array array) {
            addArray(field, array.element(), array.length());
        } else if (form instanceof Form.Chars chars) {
            addChars(field, chars);
        } else if (form instanceof Form.Composite struct) {
            addStruct(field, struct, structEncoders.apply(struct));
        }
    }

    private void addScalar(Member.Field field, Form.Scalar scalar) {
        String raw = rawAccessor(field.component()).name();
        MethodSpec.Builder setter = setter(raw, field).addParameter(JavaTypes.of(scalar.raw()), "value");
        if (field.constant().isPresent()) {
            CodeBlock constant =
                    Access.rawLiteral(scalar, field.constant().get().number());
            requireConstant(
                    setter,
                    field,
                    scalar.wire().isFloating()
                            ? CodeBlock.of("$T.compare(value, $L) != 0", Double.class, constant)
                            : CodeBlock.of("value != $L", constant));
        } else {
            check(setter, field, scalar, "");
            setter.addStatement(access.putRaw(scalar, at(field))).addCode(markSet(field));
        }
        done(setter);
        if (scalar.type() instanceof ValueType.EnumType enumType) {
            CodeBlock code = EnumCodes.codeOf(enumType, required(field));
            delegate(field, raw, code);
        } else if (scalar.type() instanceof ValueType.Time time) {
            String kernel = time == ValueType.Time.INSTANT ? "epochNanos" : "epochDay";
            delegate(field, raw, CodeBlock.of("$T.$L(value, $S)", Encoding.class, kernel, field.path()));
        } else if (scalar.type() instanceof ValueType.SetOf set) {
            addSet(field, scalar, set.element(), raw);
        }
    }

    private void delegate(Member.Field field, String raw, CodeBlock number) {
        type.addMethod(setter(field.name(), field)
                .addParameter(JavaTypes.of(field.component().type()), "value")
                .addCode("return $L($L);\n", raw, number)
                .build());
    }

    private void addSet(Member.Field field, Form.Scalar scalar, ValueType.EnumType members, String raw) {
        MethodSpec.Builder whole = setter(field.name(), field)
                .addParameter(JavaTypes.of(scalar.type()), "value")
                .addStatement(required(field))
                .addStatement("long bits = 0");
        members.constants()
                .forEach(member -> whole.addStatement(
                        "bits |= value.contains($T.$L) ? 1L << $L : 0",
                        JavaTypes.of(members),
                        member.name(),
                        member.code()));
        type.addMethod(whole.addStatement("return $L(bits)", raw).build());
        CodeBlock written = access.get(scalar.wire(), at(field));
        CodeBlock bits = unset.map(
                        fields -> CodeBlock.of("$L ? $LL : $L", fields.isUnset(field), fields.number(field), written))
                .orElse(written);
        type.addMethod(method(field.name())
                .addJavadoc("Adds a member to {@code $L}, or removes it.\n", field.name())
                .addParameter(JavaTypes.of(members), "member")
                .addParameter(boolean.class, "isPresent")
                .addCode("long bit = 1L << $L;\n", EnumCodes.codeOf(members, CodeBlock.of("member")))
                .addStatement("long bits = $L", bits)
                .addStatement("return $L(isPresent ? bits | bit : bits & ~bit)", raw)
                .build());
    }

    private void addArray(Member.Field field, Form.Scalar element, int length) {
        addElement(field, element, length);
        done(setter(field.name(), field)
                .addParameter(JavaTypes.of(field.component().type()), "value")
                .addStatement(
                        "$T.checkLength($L.length, $L, $S)", Encoding.class, required(field), length, field.path())
                .beginControlFlow("for (int i = 0; i < $L; i++)", length)
                .addStatement("this.$L(i, value[i])", field.name())
                .endControlFlow());
    }

    private void addElement(Member.Field field, Form.Scalar element, int length) {
        MethodSpec.Builder setter = method(field.name())
                .addJavadoc("Sets one of the $L elements of {@code $L}.\n", length, field.name())
                .addParameter(int.class, "index")
                .addParameter(JavaTypes.of(element.raw()), "value")
                .addStatement("$T.checkIndex(index, $L, $S)", Encoding.class, length, field.path());
        check(setter, field, element, "index == 0 && ");
        unset.ifPresent(fields -> setter.addCode(fields.materialize(field)));
        done(setter.addStatement(access.putRaw(element, CodeBlock.of("$L + index * $L", at(field), element.size()))));
    }

    private void addChars(Member.Field field, Form.Chars chars) {
        Class<?> plain = chars.isText() ? CharSequence.class : byte[].class;
        for (Class<?> source : List.of(plain, Slice.class)) {
            MethodSpec.Builder setter = setter(field.name(), field).addParameter(source, "value");
            if (field.constant().isPresent()) {
                String text = field.constant().get().text();
                requireConstant(
                        setter,
                        field,
                        source == Slice.class
                                ? CodeBlock.of("!$L.contentEquals($S)", required(field), text)
                                : CodeBlock.of("!$S.contentEquals($L)", text, required(field)));
            } else if (chars.isText() && chars.size() <= Long.BYTES) {
                int from = start + field.offset();
                setter.addStatement(
                                "long word = $T.shortText($L, value, $S)", Encoding.class, chars.size(), field.path())
                        .addCode(access.memory()
                                .fill(base, from, from + chars.size(), (at, width) -> width.cast(word(at - from))))
                        .addCode(markSet(field));
            } else {
                setter.addStatement(
                        "$T.$L(array, direct, $L, $L, value, $S)",
                        Encoding.class,
                        chars.isText() ? "fixedText" : "fixedBytes",
                        at(field),
                        chars.size(),
                        field.path());
                if (!chars.isText()) {
                    requirePresent(setter, field);
                }
                setter.addCode(markSet(field));
            }
            done(setter);
        }
        if (!chars.isText()) {
            addElement(field, new Form.Scalar(Primitive.BYTE, WirePrimitive.I8, -1), chars.size());
        }
    }

    private void addStruct(Member.Field field, Form.Composite struct, ClassName encoder) {
        String holder = field.name() + "Encoder";
        CodeBlock index = CodeBlock.of("$L - $T.offset(bytes)", at(field), Regions.class);
        type.addField(FieldSpec.builder(encoder, holder, Modifier.PRIVATE, Modifier.FINAL)
                        .initializer("new $T()", encoder)
                        .build())
                .addMethod(method(field.name())
                        .addJavadoc("Returns the encoder of {@code $L}.\n", field.name())
                        .returns(encoder)
                        .addStatement("$L.wrap(bytes, $L, $L)", holder, index, clearOrKeep(field, struct))
                        .addCode(markSet(field))
                        .addStatement("return $L", holder)
                        .build());
        QualifiedName name = struct.type().name();
        for (TypeName source : List.of(JavaTypes.of(name), JavaTypes.view(name))) {
            MethodSpec.Builder setter = setter(field.name(), field)
                    .addParameter(source, "value")
                    .addStatement("$L.encode(bytes, $L, $L)", holder, index, required(field));
            requirePresent(setter, field);
            done(setter.addCode(markSet(field)));
        }
    }

    /** Asking for a struct's encoder makes it present, whichever of its fields are then set. */
    private CodeBlock clearOrKeep(Member.Field field, Form.Composite struct) {
        CodeBlock isNew;
        if (unset.isPresent()) {
            isNew = unset.get().isUnset(field);
        } else if (field.component().isOptional()
                && !new Template(struct.block(), access)
                        .isNull(struct.block().stored().get(0).marker())) {
            isNew = access.compareToNull(field, base, start, true);
        } else {
            return CodeBlock.of("$T.KEEP", Unset.class);
        }
        return CodeBlock.of("$1L ? $2T.CLEAR : $2T.KEEP", isNew, Unset.class);
    }

    /** Refuses a {@code value} that the wire cannot hold, or that would read as absent. */
    private static void check(MethodSpec.Builder setter, Member.Field field, Form.Scalar scalar, String nullGuard) {
        WirePrimitive wire = scalar.wire();
        if (scalar.raw() == Primitive.BOOLEAN) {
            return;
        }
        WirePrimitive java = scalar.javaRange();
        if (java.min() < scalar.min() || java.max() > wire.max()) {
            setter.addStatement(
                    "$T.checkRange(value, $L, $L, $S)",
                    Encoding.class,
                    Access.literal(wire, scalar.min()),
                    Access.literal(wire, wire.max()),
                    field.path());
        }
        if (field.component().isOptional() && !(scalar.type() instanceof ValueType.SetOf)) {
            setter.beginControlFlow("if ($L$L)", nullGuard, Access.compareToNull(scalar, CodeBlock.of("value"), true))
                    .addStatement(
                            "throw $T.nullValue($S, $S)", Encoding.class, wire.format(scalar.nullValue()), field.path())
                    .endControlFlow();
        }
    }

    private void requirePresent(MethodSpec.Builder setter, Member.Field field) {
        if (field.component().isOptional()) {
            Form.Scalar marker = field.marker().scalar();
            setter.beginControlFlow("if ($L)", access.compareToNull(field, base, start, true))
                    .addStatement(
                            "throw $T.nullValue($S, $S)",
                            Encoding.class,
                            "starting with " + marker.wire().format(marker.nullValue()),
                            field.path())
                    .endControlFlow();
        }
    }

    private static void requireConstant(MethodSpec.Builder setter, Member.Field field, CodeBlock differs) {
        setter.beginControlFlow("if ($L)", differs)
                .addStatement(
                        "throw $T.notConstant($L, $S)",
                        Encoding.class,
                        UserText.literal(field.constant().orElseThrow().text()),
                        field.path())
                .endControlFlow();
    }

    private static CodeBlock word(int skipped) {
        return skipped == 0 ? CodeBlock.of("word") : CodeBlock.of("(word >>> $L)", skipped * Byte.SIZE);
    }

    private CodeBlock markSet(Member.Field field) {
        return unset.map(fields -> fields.markSet(field)).orElse(CodeBlock.of(""));
    }

    private static CodeBlock required(Member.Field field) {
        return CodeBlock.of("$T.required(value, $S)", Encoding.class, field.path());
    }

    private CodeBlock at(Member.Field field) {
        return Memory.plus(base, start + field.offset());
    }

    private MethodSpec.Builder setter(String name, Member.Field field) {
        return method(name)
                .addJavadoc(
                        field.constant().isPresent() ? "Checks the constant {@code $L}.\n" : "Sets {@code $L}.\n",
                        field.name());
    }

    private MethodSpec.Builder method(String name) {
        return MethodSpec.methodBuilder(name).addModifiers(Modifier.PUBLIC).returns(self);
    }

    private void done(MethodSpec.Builder setter) {
        type.addMethod(setter.addStatement("return this").build());
    }
}
