package dev.morsel.processor.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.message.Decoding;
import dev.morsel.processor.codec.Slots.Slot;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Form;
import dev.morsel.processor.layout.Literal;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.source.JavaTypes;
import dev.morsel.processor.source.UserText;
import dev.morsel.processor.view.Accessor;
import dev.morsel.processor.view.Accessor.Role;
import dev.morsel.processor.view.ToRecord;
import dev.morsel.support.Regions;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/** Writes a decoder's accessors, and the inner classes that read its structs and the entries of its groups. */
final class Readers {
    private final Declaration root;
    private final ClassName decoderName;
    private final TypeSpec.Builder decoder;
    private final Access access;
    private final Map<Block, ClassName> classes = new HashMap<>();

    /** A class that reads a block, whose fields start at {@code base + start}. */
    record Scope(TypeSpec.Builder type, Slots slots, String base, int start) {}

    Readers(Declaration root, TypeSpec.Builder decoder, Access access) {
        this.root = root;
        this.decoderName = JavaTypes.generated(root.name(), "Decoder");
        this.decoder = decoder;
        this.access = access;
    }

    /** Implements the block's view; {@code copy} is another reader of the same bytes. */
    void addView(Scope scope, CodeBlock copy) {
        Block block = scope.slots().block();
        for (Member member : block.members()) {
            addHolders(scope.type(), member);
            for (Accessor accessor : Accessor.of(root, member.component())) {
                if (accessor.isAbstract() || accessor.role() == Role.CODE) {
                    MethodSpec.Builder method = block.type().isPresent() ? accessor.override() : accessor.signature();
                    if (member.component().isOptional() && accessor.role() != Role.HAS) {
                        method.beginControlFlow("if (!$L())", Component.presenceAccessor(member.name()))
                                .addStatement("throw $T.absent($S)", Decoding.class, member.path())
                                .endControlFlow();
                    }
                    scope.type()
                            .addMethod(method.addCode(body(scope, member, accessor))
                                    .build());
                }
            }
        }
        block.type().ifPresent(type -> {
            boolean movesNothing = block.parts().isEmpty()
                    && block.fields().stream()
                            .allMatch(
                                    field -> field.form() instanceof Form.Scalar || field.form() instanceof Form.Array);
            scope.type()
                    .addSuperinterface(JavaTypes.view(type.name()))
                    .addMethod(ToRecord.method(type, movesNothing ? CodeBlock.of("this") : copy))
                    .addMethod(describe(block));
        });
    }

    private static MethodSpec describe(Block block) {
        return MethodSpec.methodBuilder("toString")
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PUBLIC)
                .returns(String.class)
                .beginControlFlow("try")
                .addStatement("return toRecord().toString()")
                .nextControlFlow("catch ($T e)", RuntimeException.class)
                .addStatement("return $S + e.getMessage() + $S", block.path() + "[unreadable: ", "]")
                .endControlFlow()
                .build();
    }

    /** Adds the slice or the reader that a member's accessor hands out. */
    private void addHolders(TypeSpec.Builder type, Member member) {
        Optional<Literal> text = Optional.empty();
        if (member instanceof Member.Group group) {
            addHolder(type, reader(group.entry(), member.name()), member.name() + "Reader");
        } else if (member instanceof Member.Data data) {
            addHolder(type, JavaTypes.SLICE, member.name() + "Slice");
            text = data.defaultValue().filter(unused -> member.since() > 0);
        } else if (member instanceof Member.Field field && field.form() instanceof Form.Composite struct) {
            addHolder(type, reader(struct.block(), struct.block().path()), member.name() + "Reader");
        } else if (member instanceof Member.Field field && field.form() instanceof Form.Chars) {
            addHolder(type, JavaTypes.SLICE, member.name() + "Slice");
            text = field.constant().or(() -> field.defaultValue().filter(unused -> member.since() > 0));
        }
        text.ifPresent(value -> type.addField(
                FieldSpec.builder(JavaTypes.SLICE, member.name() + "Value", Modifier.PRIVATE, Modifier.FINAL)
                        .initializer("$T.of($L)", JavaTypes.SLICE, UserText.literal(value.text()))
                        .build()));
    }

    private static void addHolder(TypeSpec.Builder type, ClassName held, String name) {
        type.addField(FieldSpec.builder(held, name, Modifier.PRIVATE, Modifier.FINAL)
                .initializer("new $T()", held)
                .build());
    }

    private ClassName reader(Block block, String hint) {
        ClassName known = classes.get(block);
        if (known != null) {
            return known;
        }
        ClassName name = Names.nested(decoderName, hint, "Reader", classes.values());
        classes.put(block, name);
        TypeSpec.Builder type = TypeSpec.classBuilder(name)
                .addModifiers(Modifier.PRIVATE, Modifier.FINAL)
                .addField(int.class, "at", Modifier.PRIVATE);
        String place = block.parts().isEmpty() ? "at" : "frame";
        MethodSpec.Builder moveTo = MethodSpec.methodBuilder("moveTo$")
                .addModifiers(Modifier.PRIVATE)
                .returns(name)
                .addParameter(int.class, place)
                .addStatement("this.$1L = $1L", place);
        if (!block.parts().isEmpty()) {
            type.addField(int.class, "frame", Modifier.PRIVATE);
            moveTo.addStatement("at = tape[frame]");
        }
        addView(new Scope(type, new Slots(block, true), "at", 0), CodeBlock.of("new $T().moveTo$$($L)", name, place));
        decoder.addType(
                type.addMethod(moveTo.addStatement("return this").build()).build());
        return name;
    }

    private CodeBlock body(Scope scope, Member member, Accessor accessor) {
        if (member instanceof Member.Field field) {
            return field(scope, field, accessor.role());
        }
        Member.Part part = (Member.Part) member;
        CodeBlock at = scope.slots().of(part, Slot.AT);
        CodeBlock count = scope.slots().of(part, Slot.COUNT);
        if (accessor.role() == Role.HAS) {
            return returns("$L != 0", count);
        }
        if (accessor.role() == Role.COUNT) {
            return returns("$L", count);
        }
        if (part instanceof Member.Group group) {
            CodeBlock stride = Slots.hasFrames(group)
                    ? CodeBlock.of("$L", new Slots(group.entry(), true).frameSize())
                    : scope.slots().of(part, Slot.STRIDE);
            CodeBlock entry = CodeBlock.of(
                    "$LReader.moveTo$$($L + $T.checkIndex(index, $L) * $L)",
                    part.name(),
                    at,
                    Objects.class,
                    count,
                    stride);
            if (group.entry().type().isPresent()) {
                return returns("$L", entry);
            }
            Accessor element = new Accessor(group.entry().members().get(0).component(), accessor.role());
            return returns("$L.$L()", entry, element.name());
        }
        CodeBlock.Builder code = CodeBlock.builder();
        if (part.since() > 0 && ((Member.Data) part).defaultValue().isPresent()) {
            code.add(beforeVersion(part, fixedSlice(part)));
        }
        return code.add(returns("$T.point($LSlice, array, direct, $L, $L)", Regions.class, part.name(), at, count))
                .build();
    }

    private CodeBlock field(Scope scope, Member.Field field, Role role) {
        Form form = field.form();
        CodeBlock at = Memory.plus(scope.base(), scope.start() + field.offset());
        if (role == Role.HAS) {
            CodeBlock isSet = access.compareToNull(field, scope.base(), scope.start(), false);
            return field.since() > 0 ? returns("version >= $L && $L", field.since(), isSet) : returns("$L", isSet);
        }
        if (form instanceof Form.Composite) {
            return returns("$LReader.moveTo$$($L)", field.name(), at);
        }
        if (form instanceof Form.Array array) {
            CodeBlock element = CodeBlock.of(
                    "$L + $T.checkIndex(index, $L) * $L",
                    at,
                    Objects.class,
                    array.length(),
                    array.element().size());
            return role == Role.COUNT
                    ? returns("$L", array.length())
                    : returns("$L", access.getRaw(array.element(), element));
        }
        if (role == Role.VALUE
                && form instanceof Form.Scalar scalar
                && scalar.type() instanceof ValueType.EnumType type) {
            return constantOf(field, scalar, type, at);
        }
        if (field.constant().isPresent()) {
            return returns("$L", literal(field, field.constant().get().number()));
        }
        CodeBlock.Builder code = CodeBlock.builder();
        if (field.since() > 0 && !field.component().isOptional()) {
            code.add(beforeVersion(
                    field,
                    literal(field, field.defaultValue().map(Literal::number).orElse(0L))));
        }
        if (form instanceof Form.Chars chars) {
            return code.add(returns(
                            chars.isText()
                                    ? "$T.fixedText($LSlice, array, direct, $L, $L)"
                                    : "$T.point($LSlice, array, direct, $L, $L)",
                            chars.isText() ? Decoding.class : Regions.class,
                            field.name(),
                            at,
                            chars.size()))
                    .build();
        }
        return code.add(returns("$L", access.getRaw((Form.Scalar) form, at))).build();
    }

    private static CodeBlock constantOf(Member.Field field, Form.Scalar scalar, ValueType.EnumType type, CodeBlock at) {
        TypeName enumName = JavaTypes.of(type);
        CodeBlock.Builder code = CodeBlock.builder()
                .addStatement("int code = $L()", new Accessor(field.component(), Role.CODE).name())
                .add("return switch (code) {\n$>");
        type.constants().forEach(each -> code.addStatement("case $L -> $T.$L", each.code(), enumName, each.name()));
        type.constants().stream()
                .filter(ValueType.EnumConstant::isFallback)
                .findFirst()
                .ifPresentOrElse(
                        fallback -> code.addStatement("default -> $T.$L", enumName, fallback.name()),
                        () -> code.addStatement(
                                "default -> throw $T.unknownCode(code, $L, $L - offset, $S)",
                                Decoding.class,
                                scalar.nullValue(),
                                at,
                                field.path()));
        return code.add("$<};\n").build();
    }

    private static CodeBlock literal(Member.Field field, long number) {
        return field.form() instanceof Form.Scalar scalar ? Access.rawLiteral(scalar, number) : fixedSlice(field);
    }

    private static CodeBlock fixedSlice(Member member) {
        return CodeBlock.of("$1LSlice.wrap($1LValue, 0, $1LValue.length())", member.name());
    }

    private static CodeBlock beforeVersion(Member member, CodeBlock value) {
        return CodeBlock.builder()
                .beginControlFlow("if (version < $L)", member.since())
                .addStatement("return $L", value)
                .endControlFlow()
                .build();
    }

    private static CodeBlock returns(String format, Object... arguments) {
        return CodeBlock.builder().addStatement("return " + format, arguments).build();
    }
}
