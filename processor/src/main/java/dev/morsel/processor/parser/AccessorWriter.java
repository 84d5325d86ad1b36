package dev.morsel.processor.parser;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.analysis.Effects;
import dev.morsel.grammar.analysis.Layout;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.grammar.analysis.Source;
import dev.morsel.processor.grammar.Defaults;
import dev.morsel.processor.grammar.Grammars;
import dev.morsel.processor.matcher.Tokens;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.source.JavaTypes;
import dev.morsel.processor.source.UserText;
import dev.morsel.processor.view.Accessor;
import dev.morsel.support.Cells;
import dev.morsel.support.Views;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Writes the accessors of one component on the tape, and the fields that they reuse. */
final class AccessorWriter {
    private final TypeSpec.Builder reader;
    private final Grammars grammars;
    private final ClassNames names;
    private final Unit owner;
    private final Declaration declaration;
    private final Component component;
    private final Field field;
    private final Layout layout;

    AccessorWriter(TypeSpec.Builder reader, Grammars grammars, ClassNames names, Unit type, int index) {
        this.reader = reader;
        this.grammars = grammars;
        this.names = names;
        owner = type;
        declaration = grammars.declarations().get(type.id());
        component = declaration.components().get(index);
        field = type.fields().get(index);
        layout = grammars.plan().layout(type);
    }

    void write() {
        if (component.isRepeated()) {
            addField(ClassName.get(Cells.class), "Cells", CodeBlock.of("new $T()", Cells.class));
        }
        for (Accessor accessor : Accessor.of(declaration, component)) {
            if (accessor.isAbstract() || accessor.role() == Accessor.Role.CODE) {
                reader.addMethod(method(accessor));
            }
        }
    }

    private MethodSpec method(Accessor accessor) {
        MethodSpec.Builder method = accessor.signature();
        if (accessor.role() != Accessor.Role.HAS && component.isOptional()) {
            method.addStatement("require($L, $S)", isPresent(), component.name());
        }
        CodeBlock code = switch (accessor.role()) {
            case HAS -> returning(isPresent());
            case COUNT -> returning(CodeBlock.of("count(this, $L)", layout.slot(field)));
            case EPOCH_NANOS -> returning(stored());
            case EPOCH_DAY -> returning(CodeBlock.of("(int) $L", stored()));
            case CODE -> returning(CodeBlock.of("(int) ($L >> 32)", stored()));
            default -> value();
        };
        return method.addCode(code).build();
    }

    private CodeBlock value() {
        ValueType type = component.elementType();
        if (type instanceof ValueType.Primitive primitive) {
            return returning(
                    switch (primitive) {
                        case BOOLEAN -> CodeBlock.of("$L != 0", stored());
                        case LONG -> stored();
                        case FLOAT -> CodeBlock.of("$T.intBitsToFloat((int) $L)", Float.class, stored());
                        case DOUBLE -> CodeBlock.of("$T.longBitsToDouble($L)", Double.class, stored());
                        default -> CodeBlock.of("($T) $L", JavaTypes.of(type), stored());
                    });
        } else if (type instanceof ValueType.EnumType) {
            TypeName constant = JavaTypes.of(type);
            String constants = component.name() + "Constants";
            reader.addField(FieldSpec.builder(ArrayTypeName.of(constant), constants)
                    .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                    .initializer("$T.values()", constant)
                    .build());
            return returning(CodeBlock.of("$L[(int) $L]", constants, stored()));
        } else if (type instanceof ValueType.Reference reference) {
            return child(grammars.plan().program().type(reference.name().toString()));
        }
        return type instanceof ValueType.UserType userType ? built(userType) : slice();
    }

    private CodeBlock child(Unit type) {
        CodeBlock place = component.isRepeated() && hasOneSize(type)
                ? CodeBlock.of(
                        "child(this, $LCells, $L, index, $L)",
                        component.name(),
                        layout.slot(field),
                        grammars.plan().layout(type).size())
                : read("child", "child");
        CodeBlock frame = grammars.plan().forwardsFrames() ? CodeBlock.of("resolve(this, $L)", place) : place;
        ClassName child = names.reader(type);
        if (type.isSealed()) {
            ClassName view =
                    JavaTypes.view(grammars.declarations().get(type.id()).name());
            String views = addField(
                    ArrayTypeName.of(view),
                    "Views",
                    CodeBlock.of("new $T[$L]", view, ReaderWriter.places(type, grammars)));
            return returning(CodeBlock.of("$T.at(engine(this), $L, $L)", child, views, frame));
        }
        String view = component.name() + "Reader";
        reader.addField(child.annotated(AnnotationSpec.builder(Nullable.class).build()), view, Modifier.PRIVATE);
        return CodeBlock.builder()
                .addStatement("if ($1L == null) $1L = $2T.kept(new $3T(engine(this)))", view, Views.class, child)
                .add(returning(CodeBlock.of("$T.point(engine(this), $L, $L)", Views.class, view, frame)))
                .build();
    }

    /** Returns whether every match of {@code type} takes one frame of the tape, and nothing more. */
    private boolean hasOneSize(Unit type) {
        Plan plan = grammars.plan();
        return !plan.forwardsFrames() && !plan.effects().of(type.body()).has(Effects.Kind.TAPE);
    }

    private CodeBlock slice() {
        CodeBlock.Builder code = CodeBlock.builder();
        component.defaultValue().ifPresent(value -> {
            CodeBlock fallback = CodeBlock.of("$T.of($L)", JavaTypes.SLICE, UserText.literal(value));
            code.addStatement("if (!($L)) return $L", isPresent(), addField(JavaTypes.SLICE, "Default", fallback));
        });
        String slice = addField(JavaTypes.SLICE, "Slice", CodeBlock.of("newSlice(engine(this))"));
        if (!mayHaveEscapes()) {
            return code.add(returning(CodeBlock.of("plain(this, $L, $L)", slice, read("slot", "element"))))
                    .build();
        }
        return code.add("long range = $L;\n", read("slot", "element"))
                .add(returning(CodeBlock.of(
                        "isPlain(range) ? plain(this, $L, range) : decoded(this, $L, range)",
                        slice,
                        layout.slot(field))))
                .build();
    }

    private boolean mayHaveEscapes() {
        List<Expr> parts = new ArrayList<>();
        grammars.plan().program().units().stream()
                .filter(unit -> unit.owner() == owner.id())
                .forEach(unit -> unit.body().forEach(parts::add));
        return parts.stream()
                .anyMatch(part -> part instanceof Expr.Capture capture
                        && capture.field().index() == field.index()
                        && Source.of(capture) == Source.QUOTED);
    }

    private CodeBlock built(ValueType.UserType type) {
        CodeBlock range = read("slot", "element");
        CodeBlock captured = CodeBlock.of("decoded(this, $L, $L).toString()", layout.slot(field), range);
        CodeBlock construct = type.factory()
                .map(factory -> CodeBlock.of("$T.$L(text)", JavaTypes.of(type), factory))
                .orElse(CodeBlock.of("new $T(text)", JavaTypes.of(type)));
        boolean hasDefault = component.defaultValue().isPresent();
        return CodeBlock.builder()
                .addStatement(
                        "$T text = $L",
                        String.class,
                        hasDefault
                                ? CodeBlock.of(
                                        "$L ? $L : $L",
                                        isPresent(),
                                        captured,
                                        UserText.literal(
                                                component.defaultValue().get()))
                                : captured)
                .beginControlFlow("try")
                .add(returning(construct))
                .nextControlFlow("catch ($T e)", Throwable.class)
                .addStatement(
                        "throw refused(this, $L, $S, e)",
                        hasDefault ? CodeBlock.of("$L ? $L : 0", isPresent(), range) : range,
                        component.name())
                .endControlFlow()
                .build();
    }

    /** Returns the {@code long} that the tape holds, or would hold for the default. */
    private CodeBlock stored() {
        CodeBlock captured = read("slot", "element");
        if (!field.mayBeUnset() || component.isOptional()) {
            return captured;
        }
        long fallback = component
                .defaultValue()
                .map(text -> Defaults.stored(field.type(), text).orElseThrow())
                .orElse(0L);
        return CodeBlock.of(
                "slotOr(this, $L, $L, $L, $L)",
                layout.slot(field),
                layout.presenceSlot(field),
                Tokens.hex(layout.presenceMask(field)),
                Tokens.number(fallback));
    }

    private CodeBlock read(String single, String indexed) {
        return component.isRepeated()
                ? CodeBlock.of("$L(this, $LCells, $L, index)", indexed, component.name(), layout.slot(field))
                : CodeBlock.of("$L(this, $L)", single, layout.slot(field));
    }

    /** A list that can be absent is so when it has no elements. */
    private CodeBlock isPresent() {
        return component.isRepeated()
                ? CodeBlock.of("count(this, $L) > 0", layout.slot(field))
                : CodeBlock.of(
                        "isSet(this, $L, $L)", layout.presenceSlot(field), Tokens.hex(layout.presenceMask(field)));
    }

    private String addField(TypeName type, String suffix, CodeBlock value) {
        String name = component.name() + suffix;
        reader.addField(FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.FINAL)
                .initializer(value)
                .build());
        return name;
    }

    private static CodeBlock returning(CodeBlock value) {
        return CodeBlock.of("return $L;\n", value);
    }
}
