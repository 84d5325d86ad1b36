package dev.morsel.processor.sbe;

import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Literal;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.WirePrimitive;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.model.ValueType.EnumConstant;
import dev.morsel.processor.model.ValueType.EnumType;
import dev.morsel.processor.model.ValueType.Primitive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Collects the {@code <types>} of a schema. Equal types share a name, and different ones never do. */
final class TypeTable {
    /** The description of the constant that stands for unknown codes. */
    static final String FALLBACK = "fallback";

    private static final String BOOLEAN = "BooleanType";

    private final Map<Xml, String> names = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final List<Xml> types = new ArrayList<>();

    /** Starts with the header. Types become classes beside the messages, so none takes one of {@code messageNames}. */
    TypeTable(List<String> messageNames) {
        define(Xml.named("composite", "messageHeader")
                .withChildren(Stream.of("blockLength", "templateId", "schemaId", "version")
                        .map(name -> primitive(name, WirePrimitive.U16))
                        .toList()));
        Stream.concat(messageNames.stream(), Stream.of(WirePrimitive.values()).map(WirePrimitive::sbeName))
                .forEach(name -> taken.add(name.toLowerCase(Locale.ROOT)));
    }

    Xml toXml() {
        return Xml.of("types").withChildren(types);
    }

    /** Returns the name of a field's type. */
    String of(Member.Field field) {
        return named(field).orElseGet(() -> {
            Xml type = inline(field);
            boolean isPlain = type.attributes().keySet().equals(Set.of("name", "primitiveType"));
            return isPlain ? type.get("primitiveType") : define(type.with("name", nameOf(type, field)));
        });
    }

    /** Returns the constant of an enum that a field always has, as {@code Type.NAME}. */
    Optional<String> valueRef(Member.Field field) {
        return field.constant()
                .flatMap(value -> named(field)
                        .map(type -> type + "."
                                + (field.component().type() == Primitive.BOOLEAN
                                        ? (value.number() == 0 ? "F" : "T")
                                        : Symbols.of(value.text()))));
    }

    String dimensions(Member.Group group) {
        Xml count = primitive("numInGroup", group.count());
        if (group.count() == WirePrimitive.U32) {
            count = count.with("maxValue", Integer.MAX_VALUE);
        }
        String name =
                group.isStandard() ? "groupSizeEncoding" : "groupSize" + group.count() + "At" + group.countOffset();
        return define(Xml.named("composite", name)
                .withChildren(List.of(
                        primitive("blockLength", WirePrimitive.U16), count.with("offset", group.countOffset()))));
    }

    String of(Member.Data data) {
        boolean isText = data.component().type() == ValueType.Text.STRING;
        Xml length = primitive("length", data.length());
        if (data.length() == WirePrimitive.U32) {
            length = length.with("maxValue", Integer.MAX_VALUE);
        }
        Xml content = primitive("varData", WirePrimitive.U8).with("length", 0);
        return define(Xml.named("composite", (isText ? "varString" : "varData") + data.length())
                .withChildren(List.of(length, isText ? content.with("characterEncoding", "UTF-8") : content)));
    }

    /** Defines the enum, set or composite of a field, if it has one. */
    private Optional<String> named(Member.Field field) {
        if (field.form() instanceof Form.Composite struct) {
            return Optional.of(define(Xml.named(
                            "composite", Symbols.of(struct.type().name().simpleName()))
                    .withChildren(
                            struct.block().fields().stream().map(this::member).toList())));
        }
        if (!(field.form() instanceof Form.Scalar scalar)) {
            return Optional.empty();
        }
        if (scalar.type() == Primitive.BOOLEAN) {
            return Optional.of(define(Xml.named("enum", BOOLEAN)
                    .with("encodingType", encoding(scalar))
                    .withChildren(List.of(
                            Xml.named("validValue", "F").withText("0"),
                            Xml.named("validValue", "T").withText("1")))));
        }
        if (scalar.type() instanceof EnumType type) {
            return Optional.of(define(Xml.named("enum", Symbols.of(type.name().simpleName()))
                    .with("encodingType", encoding(scalar))
                    .withChildren(type.constants().stream()
                            .map(constant -> validValue(constant, scalar.wire()))
                            .toList())));
        }
        if (scalar.type() instanceof ValueType.SetOf set) {
            return Optional.of(define(Xml.named(
                            "set", Symbols.of(set.element().name().simpleName() + "Set"))
                    .with("encodingType", scalar.wire().sbeName())
                    .withChildren(set.element().constants().stream()
                            .map(bit ->
                                    Xml.named("choice", Symbols.of(bit.name())).withText(Integer.toString(bit.code())))
                            .toList())));
        }
        return Optional.empty();
    }

    private Xml member(Member.Field field) {
        String name = Symbols.of(field.name());
        Optional<String> valueRef = valueRef(field);
        if (valueRef.isPresent() && field.form() instanceof Form.Scalar scalar) {
            return primitive(name, scalar.wire()).with("presence", "constant").with("valueRef", valueRef.get());
        }
        Xml member = named(field)
                .map(type -> Xml.named("ref", name).with("type", type))
                .orElseGet(() -> inline(field));
        return field.constant().isPresent() ? member : member.with("offset", field.offset());
    }

    /** Returns the {@code <type>} of a number, an array or text. */
    private static Xml inline(Member.Field field) {
        Form form = field.form();
        Form.Scalar scalar = field.marker().scalar();
        WirePrimitive wire = scalar.wire();
        Xml type = primitive(Symbols.of(field.name()), wire);
        if (field.constant().isPresent()) {
            Literal value = field.constant().get();
            return form instanceof Form.Chars
                    ? type.with("length", value.text().length())
                            .with("presence", "constant")
                            .withText(value.text())
                    : type.with("presence", "constant").withText(format(wire, value.number()));
        }
        if (!(form instanceof Form.Scalar)) {
            type = type.with("length", form.size() / wire.size());
        }
        if (form instanceof Form.Chars chars && chars.isText()) {
            type = type.with("characterEncoding", "UTF-8");
        }
        if (scalar.nullValue() != wire.nullValue()) {
            return type.with("presence", "optional").with("nullValue", format(wire, scalar.nullValue()));
        }
        return field.component().isOptional() ? type.with("presence", "optional") : type;
    }

    private static String nameOf(Xml type, Member.Field field) {
        if (field.constant().isPresent()) {
            return Symbols.of(field.name() + "Constant");
        }
        return type.get("primitiveType")
                + (type.get("length").isEmpty() ? "" : "x" + type.get("length"))
                + (type.get("presence").isEmpty() ? "" : "Optional");
    }

    private String encoding(Form.Scalar scalar) {
        WirePrimitive wire = scalar.wire();
        return scalar.nullValue() == wire.nullValue()
                ? wire.sbeName()
                : define(primitive(wire.sbeName() + "Optional", wire)
                        .with("presence", "optional")
                        .with("nullValue", format(wire, scalar.nullValue())));
    }

    private static Xml validValue(EnumConstant constant, WirePrimitive wire) {
        Xml value = Xml.named("validValue", Symbols.of(constant.name())).withText(format(wire, constant.code()));
        return constant.isFallback() ? value.with("description", FALLBACK) : value;
    }

    private static String format(WirePrimitive wire, long value) {
        return wire == WirePrimitive.CHAR ? Character.toString((int) value) : wire.format(value);
    }

    private static Xml primitive(String name, WirePrimitive wire) {
        return Xml.named("type", name).with("primitiveType", wire.sbeName());
    }

    private String define(Xml type) {
        String known = names.get(type);
        if (known != null) {
            return known;
        }
        String name = type.name();
        for (int variant = 2; !taken.add(name.toLowerCase(Locale.ROOT)); variant++) {
            name = Symbols.of(type.name() + "_" + variant);
        }
        names.put(type, name);
        types.add(type.with("name", name));
        return name;
    }
}
