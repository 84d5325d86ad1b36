package dev.morsel.processor.codec;

import static dev.morsel.processor.codec.Calls.call;
import static dev.morsel.processor.codec.Calls.encoding;
import static dev.morsel.processor.source.UserText.quoted;

import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.WirePrimitive;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.model.ValueType.Primitive;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.TypeText;
import dev.morsel.processor.view.Accessor;
import dev.morsel.processor.view.Accessor.Role;
import dev.morsel.processor.view.EnumCodes;
import java.util.List;
import java.util.function.Function;

/** Writes the setters of a block's fixed fields. The block is at {@code at$()}, and was cleared at its start. */
record FieldSetters(ClassText type, Stores stores, Function<Form.Composite, String> structEncoders) {
    private static final String DECLARE_AT = "int at = at$();";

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

    void add(Block block) {
        for (Member.Field field : block.fields()) {
            Form form = field.form();
            if (form instanceof Form.Scalar scalar) {
                addScalar(field, scalar);
            } else if (form instanceof Form.Array array) {
                addArray(field, array.element(), array.length());
            } else if (form instanceof Form.Chars chars) {
                addChars(field, chars);
            } else if (form instanceof Form.Composite struct) {
                addStruct(field, struct);
            }
        }
    }

    private void addScalar(Member.Field field, Form.Scalar scalar) {
        String raw = rawAccessor(field.component()).name();
        Lines store = field.constant().isPresent()
                ? Stores.checkConstant(field, scalar, "value")
                : Stores.check(field, scalar, "value", "")
                        .add(stores.access().putRaw(scalar, stores.from("at$()").at(field), "value"));
        addSetter(field, raw, TypeText.of(scalar.raw()), store.add("return this;"));
        if (!(scalar.type() instanceof Primitive)) {
            String delegate = "return " + call(raw, stores.number(field, scalar, "value")) + ";";
            addSetter(field, field.name(), TypeText.of(scalar.type()), new Lines().add(delegate));
        }
        if (scalar.type() instanceof ValueType.SetOf set) {
            addMember(field, scalar, set.element());
        }
    }

    private void addMember(Member.Field field, Form.Scalar scalar, ValueType.EnumType members) {
        String at = stores.from("at$()").at(field);
        String bits = stores.access().get(scalar.wire(), at);
        type.documented(
                "Adds a member to {@code " + field.name() + "}, or removes it.",
                header(field.name(), TypeText.of(members) + " member, boolean isPresent"),
                EnumCodes.around("long bit = 1L << ", members, "member", ";")
                        .add("long bits = " + bits + ";", "long value = isPresent ? bits | bit : bits & ~bit;")
                        .add(stores.access().putRaw(scalar, at, "value"), "return this;"));
    }

    private void addArray(Member.Field field, Form.Scalar element, int length) {
        addElement(field, element, length);
        String actual = Calls.required("value", field) + ".length";
        addSetter(
                field,
                field.name(),
                TypeText.of(field.component().type()),
                new Lines()
                        .add(encoding("checkLength", actual, length, quoted(field.path())) + ";")
                        .add("for (int i = 0; i < " + length + "; i++) this." + field.name() + "(i, value[i]);")
                        .add("return this;"));
    }

    private void addElement(Member.Field field, Form.Scalar element, int length) {
        String at = stores.from("at$()").at(field) + " + index * " + element.size();
        type.documented(
                "Sets one of the " + length + " elements of {@code " + field.name() + "}.",
                header(field.name(), "int index, " + TypeText.of(element.raw()) + " value"),
                new Lines()
                        .add(encoding("checkIndex", "index", length, quoted(field.path())) + ";")
                        .add(Stores.check(field, element, "value", "index == 0 && "))
                        .add(makePresent(field))
                        .add(stores.access().putRaw(element, at, "value"), "return this;"));
    }

    private void addChars(Member.Field field, Form.Chars chars) {
        for (String source : List.of(chars.isText() ? TypeText.of(CharSequence.class) : "byte[]", TypeText.SLICE)) {
            Lines body = field.constant().isPresent() ? new Lines() : new Lines().add(DECLARE_AT);
            body.add(stores.chars(field, chars, "value", source.equals(TypeText.SLICE), "word"));
            addSetter(field, field.name(), source, body.add("return this;"));
        }
        if (!chars.isText()) {
            addElement(field, new Form.Scalar(Primitive.BYTE, WirePrimitive.I8, -1), chars.size());
        }
    }

    private void addStruct(Member.Field field, Form.Composite struct) {
        String encoder = structEncoders.apply(struct);
        String holder = field.name() + "Encoder";
        type.holder(encoder, holder, "new " + encoder + "()");
        type.documented(
                "Returns the encoder of {@code " + field.name() + "}.",
                encoder + " " + field.name() + "()",
                new Lines()
                        .add(DECLARE_AT)
                        .add(makePresent(field, struct))
                        .add("return " + call("struct$", holder, stores.at(field)) + ";"));
        for (Source source : Source.values()) {
            String writer = new WholeBlocks(source, stores.access(), stores.helpers()).writer(struct.block());
            Lines body = new Lines().add(DECLARE_AT);
            if (source == Source.VIEW) {
                body.add(encoding("checkApart", "value", stores.at(field), Memory.ARGUMENTS) + ";");
            }
            body.add(call(writer, stores.at(field), Calls.required("value", field), Memory.ARGUMENTS) + ";");
            addSetter(
                    field,
                    field.name(),
                    source.type(struct.type()),
                    body.add(stores.checkPresent(field)).add("return this;"));
        }
    }

    /** Asking for a struct's encoder makes it present, whichever of its fields are then set. */
    private Lines makePresent(Member.Field field, Form.Composite struct) {
        Template template = new Template(struct.block(), stores.access());
        if (!field.component().isOptional()
                || template.isNull(struct.block().stored().get(0).marker())) {
            return new Lines();
        }
        return new Lines()
                .block(
                        "if (" + stores.access().compareToNull(field, stores.base(), stores.start(), true) + ")",
                        template.clear(stores.base(), stores.start() + field.offset()));
    }

    /** Setting an element of an absent array makes it present, with zeros in the others. */
    private Lines makePresent(Member.Field field) {
        if (!field.component().isOptional() || field.marker().scalar().nullValue() == 0) {
            return new Lines();
        }
        return new Lines()
                .add(DECLARE_AT)
                .when(
                        stores.access().compareToNull(field, stores.base(), stores.start(), true),
                        encoding("zero", Memory.ARGUMENTS, stores.at(field), field.size()) + ";");
    }

    private void addSetter(Member.Field field, String name, String valueType, Lines body) {
        type.documented(
                (field.constant().isPresent() ? "Checks the constant {@code " : "Sets {@code ") + field.name() + "}.",
                header(name, valueType + " value"),
                body);
    }

    private String header(String name, String parameters) {
        return type.self() + " " + name + "(" + parameters + ")";
    }
}
