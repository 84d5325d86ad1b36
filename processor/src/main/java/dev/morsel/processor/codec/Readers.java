package dev.morsel.processor.codec;

import static dev.morsel.processor.codec.Calls.call;
import static dev.morsel.processor.codec.Calls.decoding;
import static dev.morsel.processor.source.UserText.quoted;

import dev.morsel.message.BlockDecoder;
import dev.morsel.processor.codec.Slots.Slot;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Literal;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.TypeText;
import dev.morsel.processor.view.Accessor;
import dev.morsel.processor.view.Accessor.Role;
import dev.morsel.processor.view.ToRecord;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Writes a decoder's accessors, and the inner classes that read its structs and the entries of its groups. */
final class Readers {
    private final Declaration root;
    private final ClassText decoder;
    private final Access access;
    private final boolean hasHeader;
    private final Map<Block, String> classes = new HashMap<>();

    /** A class that reads a block, whose fields start at {@code base + start}. */
    record Scope(ClassText type, Slots slots, String base, int start) {}

    Readers(Declaration root, ClassText decoder, Access access, boolean hasHeader) {
        this.root = root;
        this.decoder = decoder;
        this.access = access;
        this.hasHeader = hasHeader;
    }

    /** Implements the block's view; {@code copy} is another reader of the same bytes. */
    void addView(Scope scope, String copy) {
        Block block = scope.slots().block();
        boolean hasHolders = false;
        for (Member member : block.members()) {
            hasHolders |= addHolders(scope.type(), member);
            for (Accessor accessor : Accessor.of(root, member.component())) {
                if (accessor.isAbstract() || accessor.role() == Role.CODE) {
                    Lines code = new Lines();
                    if (member.component().isOptional() && accessor.role() != Role.HAS) {
                        String isPresent = Component.presenceAccessor(member.name()) + "()";
                        code.add(decoding("checkPresent", isPresent, quoted(member.path())) + ";");
                    }
                    scope.type().implementation(accessor.header(), code.add(body(scope, member, accessor)));
                }
            }
        }
        if (block.type().isPresent()) {
            Declaration type = block.type().get();
            // Reading moves the slices and child views, which users may hold.
            Lines code = hasHolders
                    ? new Lines()
                            .add(TypeText.view(type.name()) + " view = " + copy + ";")
                            .add(ToRecord.fromView(type))
                    : ToRecord.fromThis(type, Map.of());
            scope.type().implementation(TypeText.of(type.name()) + " toRecord()", code);
        }
    }

    /** Adds the slice or the reader that a member's accessor hands out, and returns whether it has one. */
    private boolean addHolders(ClassText type, Member member) {
        Optional<Literal> text = Optional.empty();
        String held = TypeText.SLICE;
        if (member instanceof Member.Group group) {
            held = reader(group.entry(), member.name());
        } else if (member instanceof Member.Data data) {
            text = member.since() > 0 ? data.defaultValue() : text;
        } else if (member instanceof Member.Field field && field.form() instanceof Form.Composite struct) {
            held = reader(struct.block(), struct.block().path());
        } else if (member instanceof Member.Field field && field.form() instanceof Form.Chars) {
            text = field.constant().isEmpty() && member.since() > 0 ? field.defaultValue() : field.constant();
        } else {
            return false;
        }
        type.holder(held, member.name() + (held.equals(TypeText.SLICE) ? "Slice" : "Reader"), "new " + held + "()");
        if (text.isPresent()) {
            type.holder(
                    held,
                    member.name() + "Value",
                    call(held + ".of", quoted(text.get().text())));
        }
        return true;
    }

    private String reader(Block block, String hint) {
        String known = classes.get(block);
        if (known != null) {
            return known;
        }
        ClassText type = decoder.nested(hint, "Reader");
        classes.put(block, type.self());
        type.internal("private " + type.self() + " moveTo$(int at)", new Lines().add("this.at = at;", "return this;"));
        addView(
                new Scope(type, new Slots(block, "at"), block.parts().isEmpty() ? "at" : "tape[at]", 0),
                "new " + type.self() + "().moveTo$(at)");
        String supertypes = "";
        if (block.type().isPresent()) {
            supertypes = " extends " + TypeText.of(BlockDecoder.class) + " implements "
                    + TypeText.view(block.type().get().name());
            type.internal(type.simpleName() + "()", new Lines().add(call("super", quoted(block.path())) + ";"));
        } else {
            type.field("private int at;");
        }
        decoder.add(new Lines().add("private final class " + type.simpleName() + supertypes + " {"), type);
        return type.self();
    }

    private Lines body(Scope scope, Member member, Accessor accessor) {
        if (member instanceof Member.Field field) {
            return field(scope, field, accessor.role());
        }
        Member.Part part = (Member.Part) member;
        String count = scope.slots().of(part, Slot.COUNT);
        if (accessor.role() == Role.HAS) {
            return returns(count + " != 0");
        }
        if (accessor.role() == Role.COUNT) {
            return returns(count);
        }
        if (part instanceof Member.Group group) {
            String stride = Slots.hasFrames(group)
                    ? Integer.toString(new Slots(group.entry(), "at").size())
                    : scope.slots().of(part, Slot.STRIDE);
            String entry =
                    part.name() + "Reader.moveTo$(" + element(scope.slots().of(part, Slot.AT), count, stride) + ")";
            if (group.entry().type().isPresent()) {
                return returns(entry);
            }
            return returns(entry + "."
                    + new Accessor(group.entry().members().get(0).component(), accessor.role()).name() + "()");
        }
        boolean hasDefault =
                part.since() > 0 && ((Member.Data) part).defaultValue().isPresent();
        return (hasDefault ? beforeVersion(part, fixedSlice(part)) : new Lines())
                .add(returns(call("data$", part.name() + "Slice", scope.slots().index(part))));
    }

    private Lines field(Scope scope, Member.Field field, Role role) {
        Form form = field.form();
        String at = Memory.plus(scope.base(), scope.start() + field.offset());
        if (role == Role.HAS) {
            String isSet = access.compareToNull(field, scope.base(), scope.start(), false);
            return returns(field.since() > 0 ? "version >= " + field.since() + " && " + isSet : isSet);
        }
        if (form instanceof Form.Composite) {
            return returns(call(field.name() + "Reader.moveTo$", at));
        }
        if (form instanceof Form.Array array) {
            String length = Integer.toString(array.length());
            return returns(
                    role == Role.COUNT
                            ? length
                            : access.getRaw(
                                    array.element(),
                                    element(at, length, array.element().size())));
        }
        if (role == Role.VALUE
                && form instanceof Form.Scalar scalar
                && scalar.type() instanceof ValueType.EnumType type) {
            return constantOf(field, scalar, type, at);
        }
        if (field.constant().isPresent()) {
            return returns(literal(field, field.constant().get().number()));
        }
        Lines code = field.since() > 0 && !field.component().isOptional()
                ? beforeVersion(
                        field,
                        literal(field, field.defaultValue().map(Literal::number).orElse(0L)))
                : new Lines();
        return code.add(returns(
                form instanceof Form.Chars chars ? chars(field, chars, at) : access.getRaw((Form.Scalar) form, at)));
    }

    private String chars(Member.Field field, Form.Chars chars, String at) {
        String slice = field.name() + "Slice";
        int spare = Long.BYTES - chars.size();
        if (chars.isText() && (spare == 0 || (spare > 0 && hasHeader))) {
            // A message has at least its header before any field, so the word that ends with this one can be read.
            String word = access.memory().get(Memory.Width.LONG, spare == 0 ? at : at + " - " + spare);
            return call("word$", slice, at, spare == 0 ? word : word + " >>> " + spare * Byte.SIZE);
        }
        return call(chars.isText() ? "text$" : "bytes$", slice, at, chars.size());
    }

    private static String element(String first, String count, Object stride) {
        return first + " + " + call(Objects.class, "checkIndex", "index", count) + " * " + stride;
    }

    private static Lines constantOf(Member.Field field, Form.Scalar scalar, ValueType.EnumType type, String at) {
        String enumName = TypeText.of(type);
        String otherwise = "throw " + call("unknownCode$", "code", scalar.nullValue(), at, quoted(field.path()));
        Lines code = new Lines()
                .add(
                        "int code = " + new Accessor(field.component(), Role.CODE).name() + "();",
                        "return switch (code) {");
        for (ValueType.EnumConstant each : type.constants()) {
            code.add("case " + each.code() + " -> " + enumName + "." + each.name() + ";");
            otherwise = each.isFallback() ? enumName + "." + each.name() : otherwise;
        }
        return code.add("default -> " + otherwise + ";", "};");
    }

    private static String literal(Member.Field field, long number) {
        return field.form() instanceof Form.Scalar scalar ? Access.rawLiteral(scalar, number) : fixedSlice(field);
    }

    private static String fixedSlice(Member member) {
        String value = member.name() + "Value";
        return call(member.name() + "Slice.wrap", value, 0, value + ".length()");
    }

    private static Lines beforeVersion(Member member, String value) {
        return new Lines().when("version < " + member.since(), "return " + value + ";");
    }

    private static Lines returns(String value) {
        return new Lines().add("return " + value + ";");
    }
}
