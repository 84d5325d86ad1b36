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
import dev.morsel.processor.view.Accessor;
import dev.morsel.processor.view.Accessor.Role;
import dev.morsel.processor.view.EnumCodes;
import dev.morsel.support.Regions;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.lang.model.element.Modifier;

/**
 * Writes the setters of a block's fixed fields.
 *
 * @param unset none for a struct, which has no end and so is cleared at its start
 */
record FieldSetters(TypeSpec.Builder type, ClassName self, Stores stores, Optional<UnsetFields> unset) {
    private static final CodeBlock VALUE = CodeBlock.of("value");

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
            setter.addCode(Stores.checkConstant(field, scalar, VALUE));
        } else {
            setter.addCode(Stores.check(field, scalar, "value", ""))
                    .addStatement(stores.access().putRaw(scalar, stores.at(field), "value"))
                    .addCode(markSet(field));
        }
        done(setter);
        if (!(scalar.type() instanceof Primitive)) {
            type.addMethod(setter(field.name(), field)
                    .addParameter(JavaTypes.of(scalar.type()), "value")
                    .addStatement("return $L($L)", raw, stores.number(field, scalar, VALUE))
                    .build());
        }
        if (scalar.type() instanceof ValueType.SetOf set) {
            addMember(field, scalar, set.element(), raw);
        }
    }

    private void addMember(Member.Field field, Form.Scalar scalar, ValueType.EnumType members, String raw) {
        CodeBlock written = stores.access().get(scalar.wire(), stores.at(field));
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
        setter.addCode(Stores.check(field, element, "value", "index == 0 && "));
        unset.ifPresent(fields -> setter.addCode(fields.materialize(field)));
        done(setter.addStatement(stores.access()
                .putRaw(element, CodeBlock.of("$L + index * $L", stores.at(field), element.size()), "value")));
    }

    private void addChars(Member.Field field, Form.Chars chars) {
        Class<?> plain = chars.isText() ? CharSequence.class : byte[].class;
        for (Class<?> source : List.of(plain, Slice.class)) {
            done(setter(field.name(), field)
                    .addParameter(source, "value")
                    .addCode(stores.chars(field, chars, VALUE, source == Slice.class, "word"))
                    .addCode(field.constant().isPresent() ? CodeBlock.of("") : markSet(field)));
        }
        if (!chars.isText()) {
            addElement(field, new Form.Scalar(Primitive.BYTE, WirePrimitive.I8, -1), chars.size());
        }
    }

    private void addStruct(Member.Field field, Form.Composite struct, ClassName encoder) {
        String holder = field.name() + "Encoder";
        CodeBlock index = CodeBlock.of("$L - $T.offset(bytes)", stores.at(field), Regions.class);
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
            done(setter.addCode(stores.checkPresent(field)).addCode(markSet(field)));
        }
    }

    /** Asking for a struct's encoder makes it present, whichever of its fields are then set. */
    private CodeBlock clearOrKeep(Member.Field field, Form.Composite struct) {
        CodeBlock isNew;
        if (unset.isPresent()) {
            isNew = unset.get().isUnset(field);
        } else if (field.component().isOptional()
                && !new Template(struct.block(), stores.access())
                        .isNull(struct.block().stored().get(0).marker())) {
            isNew = stores.access().compareToNull(field, stores.base(), stores.start(), true);
        } else {
            return CodeBlock.of("$T.KEEP", Unset.class);
        }
        return CodeBlock.of("$1L ? $2T.CLEAR : $2T.KEEP", isNew, Unset.class);
    }

    private CodeBlock markSet(Member.Field field) {
        return unset.map(fields -> fields.markSet(field)).orElse(CodeBlock.of(""));
    }

    private static CodeBlock required(Member.Field field) {
        return Stores.required(VALUE, field);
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
