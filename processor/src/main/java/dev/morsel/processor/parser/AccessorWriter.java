package dev.morsel.processor.parser;

import static dev.morsel.processor.parser.ReaderWriter.VIEWS;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.analysis.Effects;
import dev.morsel.grammar.analysis.Layout;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.grammar.analysis.Source;
import dev.morsel.processor.grammar.Defaults;
import dev.morsel.processor.grammar.Grammars;
import dev.morsel.processor.matcher.PackedList;
import dev.morsel.processor.matcher.Storage;
import dev.morsel.processor.matcher.Tokens;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.TypeText;
import dev.morsel.processor.source.UserText;
import dev.morsel.processor.view.Accessor;
import dev.morsel.support.Cells;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the accessors of one component, on the tape or in a flat engine, and the fields that they reuse. */
final class AccessorWriter {
    private final Grammars grammars;
    private final ClassNames names;
    private final Storage storage;
    private final Unit owner;
    private final Declaration declaration;
    private final Component component;
    private final Field field;
    private final Layout layout;
    private final int slot;
    private final boolean isPacked;
    private final Lines fields = new Lines();

    /** Starts the arguments of a helper. The tape's are static, and take the view. */
    private final String view;

    AccessorWriter(Grammars grammars, ClassNames names, Storage storage, Unit type, int index) {
        this.grammars = grammars;
        this.names = names;
        this.storage = storage;
        owner = type;
        declaration = grammars.declarations().get(type.id());
        component = declaration.components().get(index);
        field = type.fields().get(index);
        layout = grammars.plan().layout(type);
        slot = layout.slot(field);
        isPacked =
                component.isRepeated() && PackedList.of(grammars.plan(), type).isPresent();
        view = storage.isFlat() ? "" : "this, ";
    }

    void write(Lines allFields, Lines methods) {
        if (component.isRepeated() && !isPacked) {
            addField(TypeText.of(Cells.class), "Cells", "new " + TypeText.of(Cells.class) + "()");
        }
        for (Accessor accessor : Accessor.of(declaration, component)) {
            if (accessor.isAbstract() || accessor.role() == Accessor.Role.CODE) {
                methods.method("public " + accessor.header(), body(accessor));
            }
        }
        allFields.add(fields);
    }

    /** Returns an expression for a flat engine's text that moves no slice that an accessor has returned. */
    String newSlice() {
        String captured = "newSlice(" + storage.field(slot) + ")";
        return component.defaultValue().isEmpty()
                ? captured
                : "(" + isPresent() + " ? " + captured + " : " + defaultSlice() + ")";
    }

    private Lines body(Accessor accessor) {
        Lines body = new Lines();
        if (accessor.role() != Accessor.Role.HAS && component.isOptional()) {
            body.when(
                    "!" + Component.presenceAccessor(component.name()) + "()",
                    "throw absent(" + view + UserText.quoted(component.name()) + ");");
        }
        return body.add(
                switch (accessor.role()) {
                    case HAS -> returning(isPresent());
                    case COUNT -> returning("count(this, " + slot + ")");
                    case EPOCH_NANOS -> returning(stored());
                    case EPOCH_DAY -> returning("(int) " + stored());
                    case CODE -> returning("(int) (" + stored() + " >> 32)");
                    default -> value();
                });
    }

    private Lines value() {
        ValueType type = component.elementType();
        if (type instanceof ValueType.Primitive primitive) {
            return switch (primitive) {
                case BOOLEAN -> returning(stored() + " != 0");
                case LONG -> returning(stored());
                case FLOAT -> returning(TypeText.of(Float.class) + ".intBitsToFloat((int) " + stored() + ")");
                case DOUBLE ->
                    storage.isFlat() && !hasFallback()
                            ? returning("validDouble(" + storage.field(slot) + ")")
                            : returning(TypeText.of(Double.class) + ".longBitsToDouble(" + stored() + ")");
                default -> returning("(" + TypeText.of(type) + ") " + stored());
            };
        } else if (type instanceof ValueType.EnumType) {
            String constant = TypeText.of(type);
            String constants = component.name() + "Constants";
            fields.add("private static final " + constant + "[] " + constants + " = " + constant + ".values();");
            return returning(constants + "[(int) " + stored() + "]");
        } else if (type instanceof ValueType.Reference reference) {
            return child(grammars.plan().program().type(reference.name().toString()));
        }
        return type instanceof ValueType.UserType userType ? built(userType) : slice();
    }

    private Lines child(Unit type) {
        Plan plan = grammars.plan();
        int size = plan.layout(type).size();
        String place = onTape("child", "child");
        if (isPacked) {
            place = "packed(this, " + slot + ", " + layout.size() + ", " + size + ", index)";
        } else if (component.isRepeated() && hasOneSize(type)) {
            place = "child(this, " + component.name() + "Cells, " + slot + ", index, " + size + ")";
        }
        Lines lines = new Lines()
                .add("int frame = " + (plan.forwardsFrames() ? "resolve(this, " + place + ")" : place) + ";");
        String child = names.simpleReader(type);
        if (type.isSealed()) {
            String common = TypeText.view(grammars.declarations().get(type.id()).name());
            String views = addField(
                    common + "[]", "Views", "new " + common + "[" + ReaderWriter.places(type, plan.program()) + "]");
            return lines.add(returning(child + ".at(engine(this), " + views + ", frame)"));
        }
        String reader = component.name() + "Reader";
        fields.add("private @" + TypeText.of(Nullable.class) + " " + child + " " + reader + ";");
        return lines.when(reader + " == null", reader + " = " + VIEWS + ".kept(new " + child + "(engine(this)));")
                .add(returning(VIEWS + ".point(engine(this), " + reader + ", frame)"));
    }

    /** Returns whether every match of {@code type} takes one frame of the tape, and nothing more. */
    private boolean hasOneSize(Unit type) {
        Plan plan = grammars.plan();
        return !plan.forwardsFrames() && !plan.effects().of(type.body()).has(Effects.Kind.TAPE);
    }

    private Lines slice() {
        Lines lines = new Lines();
        if (component.defaultValue().isPresent()) {
            lines.when("!(" + isPresent() + ")", "return " + addField(TypeText.SLICE, "Default", defaultSlice()) + ";");
        }
        String slice = addField(
                TypeText.SLICE, "Slice", storage.isFlat() ? "new " + TypeText.SLICE + "()" : "newSlice(engine(this))");
        // A flat engine's helpers make the check that reading the tape does.
        String range = storage.isFlat() ? storage.field(slot) : "range";
        if (!storage.isFlat()) {
            lines.add("long range = " + captured() + ";");
        }
        String plain = "plain(" + view + slice + ", " + range + ")";
        return lines.add(
                returning(mayHaveEscapes() ? "isPlain(" + range + ") ? " + plain + " : " + decoded(range) : plain));
    }

    private String decoded(String range) {
        return "decoded(" + view + slot + ", " + range + ")";
    }

    private String defaultSlice() {
        return TypeText.SLICE + ".of("
                + UserText.quoted(component.defaultValue().orElseThrow()) + ")";
    }

    private boolean mayHaveEscapes() {
        List<Expr> parts = new ArrayList<>();
        for (Unit unit : grammars.plan().program().units()) {
            if (unit.owner() == owner.id()) {
                unit.body().forEach(parts::add);
            }
        }
        for (Expr part : parts) {
            if (part instanceof Expr.Capture capture
                    && capture.field().index() == field.index()
                    && Source.of(capture) == Source.QUOTED) {
                return true;
            }
        }
        return false;
    }

    private Lines built(ValueType.UserType type) {
        String range = captured();
        String text = decoded(range) + ".toString()";
        if (component.defaultValue().isPresent()) {
            text = isPresent() + " ? " + text + " : "
                    + UserText.quoted(component.defaultValue().get());
            range = isPresent() + " ? " + range + " : 0";
        }
        String construct = type.factory().isPresent()
                ? TypeText.of(type) + "." + type.factory().get()
                : "new " + TypeText.of(type);
        return new Lines()
                .add(TypeText.STRING + " text = " + text + ";", "try {", "return " + construct + "(text);")
                .add("} catch (" + TypeText.of(Throwable.class) + " e) {")
                .add("throw refused(" + view + range + ", " + UserText.quoted(component.name()) + ", e);", "}");
    }

    /** Returns the {@code long} that was captured, or would have been for the default. */
    private String stored() {
        if (!hasFallback()) {
            return captured();
        }
        long fallback = component.defaultValue().isPresent()
                ? Defaults.stored(field.type(), component.defaultValue().get()).orElseThrow()
                : 0;
        return "slotOr(" + view + place(slot) + ", " + presence() + ", " + Tokens.number(fallback) + ")";
    }

    private boolean hasFallback() {
        return field.mayBeUnset() && !component.isOptional();
    }

    private String captured() {
        if (isPacked) {
            return "packedValue(this, " + slot + ", " + layout.size() + ", index)";
        }
        return storage.isFlat() ? "valid(" + storage.field(slot) + ")" : onTape("slot", "element");
    }

    private String onTape(String single, String indexed) {
        return component.isRepeated()
                ? indexed + "(this, " + component.name() + "Cells, " + slot + ", index)"
                : single + "(this, " + slot + ")";
    }

    /** A list that can be absent is so when it has no elements. */
    private String isPresent() {
        return component.isRepeated() ? "count(this, " + slot + ") > 0" : "isSet(" + view + presence() + ")";
    }

    private String presence() {
        return place(layout.presenceSlot(field)) + ", " + Tokens.hex(layout.presenceMask(field));
    }

    private String place(int index) {
        return storage.isFlat() ? storage.field(index) : Integer.toString(index);
    }

    private String addField(String type, String suffix, String value) {
        String name = component.name() + suffix;
        fields.add("private final " + type + " " + name + " = " + value + ";");
        return name;
    }

    private static Lines returning(String value) {
        return new Lines().add("return " + value + ";");
    }
}
