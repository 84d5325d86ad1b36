package dev.morsel.processor.matcher;

import dev.morsel.grammar.Expr;
import dev.morsel.grammar.Field;
import dev.morsel.grammar.IntExpr;
import dev.morsel.grammar.Unit;
import dev.morsel.grammar.ValueType;
import dev.morsel.grammar.analysis.Effects;
import dev.morsel.grammar.analysis.Layout;
import dev.morsel.grammar.analysis.Plan;
import dev.morsel.processor.source.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** Writes the code that starts, reads, saves and restores the frame {@code f} of one type. */
final class FrameAccess {
    /** The statements that save what an expression may change, that save it anew, and that put it back. */
    record Snapshot(Lines save, Lines saveAgain, Lines restore) {
        private String keep(String type, String local, String value) {
            save.add(type + " " + local + " = " + value + ";");
            saveAgain.add(local + " = " + value + ";");
            return local;
        }
    }

    private final Plan plan;
    private final Storage storage;
    private final Members members;
    private final Unit type;
    private final Layout layout;
    private final Optional<PackedList> packed;

    FrameAccess(Plan plan, Storage storage, Members members, Unit unit) {
        this.members = members;
        this.storage = storage;
        this.plan = plan;
        type = plan.program().unit(unit.owner());
        layout = plan.layout(unit);
        packed = PackedList.of(plan, type);
    }

    /**
     * Returns whether a type has a frame on the tape. A sealed type's variables need none if no match of it can start
     * inside another: they are fields, and its subtype's frame takes its place.
     */
    static boolean isOnTape(Plan plan, Storage storage, Unit type) {
        boolean needsNone = type.isSealed()
                && !plan.recursion().pinsFrames()
                && !plan.effects().of(type.body()).reaches(type.id());
        return !storage.isFlat() && plan.layout(type).size() > 0 && !needsNone;
    }

    boolean isOnTape() {
        return isOnTape(plan, storage, type);
    }

    Lines open() {
        Lines lines = new Lines();
        if (isOnTape()) {
            lines.add("int f = open(" + type.id() + ", " + layout.size() + ");");
        }
        for (int slot = 1; slot <= layout.presenceWords(); slot++) {
            lines.add(slot("f", slot) + " = 0;");
        }
        for (Field field : type.fields()) {
            if (field.presence() == Field.Presence.LIST && packed.isEmpty()) {
                lines.add("emptyList(f + " + layout.slot(field) + ");");
            } else if (field.presence() == Field.Presence.VARIABLE) {
                lines.add(slot("f", layout.slot(field)) + " = 0;");
            }
        }
        return lines;
    }

    /** Returns the statements that end a match of the type. */
    Lines close() {
        Lines lines = new Lines();
        packed.ifPresent(list -> lines.add(
                "packed(f + " + layout.slot(list.field()) + ", f + " + layout.size() + ", " + list.size() + ");"));
        return lines;
    }

    /** Returns whether the type's list needs no links. */
    boolean isPacked() {
        return packed.isPresent();
    }

    /** {@code value} is evaluated once; for a list of records it is their cell. */
    Lines store(Field field, String value) {
        int slot = layout.slot(field);
        String note = storage.isFlat() ? "" : " " + Tokens.comment(field.name());
        if (field.presence() == Field.Presence.LIST && isPacked()) {
            return new Lines().add("pack(" + value + ");" + note);
        } else if (field.presence() == Field.Presence.LIST) {
            String add = field.type() instanceof ValueType.Nested ? "link" : "append";
            return new Lines().add(add + "(f + " + slot + ", " + value + ");" + note);
        }
        Lines lines = new Lines().add(slot("f", slot) + " = " + value + ";" + note);
        return field.mayBeUnset()
                ? lines.add(
                        slot("f", layout.presenceSlot(field)) + " |= " + Tokens.hex(layout.presenceMask(field)) + ";")
                : lines;
    }

    /** Returns what undoing all of {@code expr} takes, in locals that end in {@code id}. */
    Snapshot snapshot(Expr expr, int id) {
        return snapshot(expr, expr, id);
    }

    /** Like {@link #snapshot}, where {@code expr} is undone only if it fails. */
    Snapshot snapshotForFailure(Expr expr, int id) {
        return snapshot(expr, new Expr.Sequence(expr.at(), beforeFailure(expr)), id);
    }

    private Snapshot snapshot(Expr expr, Expr undone, int id) {
        Effects.Effect effect = plan.effects().of(undone);
        Snapshot snapshot = new Snapshot(new Lines(), new Lines(), new Lines());
        String start = snapshot.keep("int", "start" + id, "p");
        boolean isCharged = plan.effects().of(expr).has(Effects.Kind.UNBOUNDED);
        Lines restore = snapshot.restore()
                .add(isCharged ? members.charged("p = back(" + start + ", p);") : "p = " + start + ";");
        if (effect.has(Effects.Kind.TAPE)) {
            String top = snapshot.keep("int", "top" + id, "top");
            restore.add(plan.recursion().pinsFrames() ? "rewind(" + top + ");" : "top = " + top + ";");
        }
        if (effect.has(Effects.Kind.ORDER) || effect.has(Effects.Kind.BITS)) {
            restore.add("restoreState(" + snapshot.keep("int", "state" + id, "state()") + ");");
        }
        for (int slot : writtenSlots(effect)) {
            restore.add(
                    slot("f", slot) + " = " + snapshot.keep("long", "saved" + id + "_" + slot, slot("f", slot)) + ";");
        }
        return snapshot;
    }

    /** Returns the parts of {@code expr} that may have run when it fails. A capture stores only once it has matched. */
    private List<Expr> beforeFailure(Expr expr) {
        List<Expr> parts = new ArrayList<>(expr.children());
        if (expr instanceof Expr.Sequence && !parts.isEmpty()) {
            parts.addAll(beforeFailure(parts.remove(parts.size() - 1)));
            return parts;
        } else if (expr instanceof Expr.Choice) {
            return parts.stream().flatMap(part -> beforeFailure(part).stream()).toList();
        } else if (expr instanceof Expr.Separated separated) {
            return beforeFailure(separated.item());
        }
        return expr instanceof Expr.Capture ? parts : List.of(expr);
    }

    /** Returns whether {@code expr} has arithmetic that can go wrong, after which {@code faulted()} must be asked. */
    static boolean mayFault(IntExpr expr) {
        return expr instanceof IntExpr.Binary binary
                && (!checkedName(binary.operator()).isEmpty() || mayFault(binary.left()) || mayFault(binary.right()));
    }

    /** Returns {@code expr} as a {@code long}. */
    String number(IntExpr expr) {
        if (expr instanceof IntExpr.Value value) {
            return Tokens.number(value.value());
        } else if (expr instanceof IntExpr.Read read) {
            return read(read.path());
        }
        IntExpr.Binary binary = (IntExpr.Binary) expr;
        if (binary.operator().isLogical()) {
            return "(" + truth(expr) + " ? 1L : 0L)";
        }
        String checked = checkedName(binary.operator());
        String between = checked.isEmpty() ? " " + binary.operator().symbol() + " " : ", ";
        return checked + "(" + number(binary.left()) + between + number(binary.right()) + ")";
    }

    /** Returns {@code expr} as a {@code boolean}. */
    String truth(IntExpr expr) {
        if (!(expr instanceof IntExpr.Binary binary) || !binary.operator().isLogical()) {
            return number(expr) + " != 0";
        }
        String symbol = " " + binary.operator().symbol() + " ";
        return binary.operator() == IntExpr.Operator.AND || binary.operator() == IntExpr.Operator.OR
                ? "(" + truth(binary.left()) + symbol + truth(binary.right()) + ")"
                : number(binary.left()) + symbol + number(binary.right());
    }

    private SortedSet<Integer> writtenSlots(Effects.Effect effect) {
        SortedSet<Integer> slots = new TreeSet<>();
        effect.writtenFields().mapToObj(type.fields()::get).forEach(field -> {
            if (field.presence() != Field.Presence.LIST) {
                slots.add(layout.slot(field));
            } else if (!isPacked()) {
                slots.add(layout.slot(field) + 1);
            }
            if (field.mayBeUnset()) {
                slots.add(layout.presenceSlot(field));
            }
        });
        if (type.isSealed() && isOnTape() && effect.has(Effects.Kind.TAPE)) {
            slots.add(0);
        }
        return slots;
    }

    private String read(List<Field> path) {
        String frame = "f";
        Layout owner = layout;
        Field field = path.get(0);
        for (int i = 1; i < path.size(); i++) {
            frame = "resolve(" + slot(frame, owner.slot(field)) + ")";
            owner = plan.layout(plan.program().type(((ValueType.Nested) field.type()).definition()));
            field = path.get(i);
        }
        String stored = slot(frame, owner.slot(field));
        String value = field.type() instanceof ValueType.Enumerated ? "(" + stored + " >> 32)" : stored;
        if (!field.mayBeUnset()) {
            return value;
        }
        String isSet =
                "(" + slot(frame, owner.presenceSlot(field)) + " & " + Tokens.hex(owner.presenceMask(field)) + ") != 0";
        return "(" + isSet + " ? " + value + " : " + Tokens.number(field.absentValue()) + ")";
    }

    private String slot(String frame, int slot) {
        if (storage.isFlat()) {
            return storage.field(slot);
        } else if (!isOnTape()) {
            return members.field(
                    List.of("variable", type.id(), slot), "variableOf" + Tokens.capitalized(type.name()), "long");
        }
        return "tape[" + frame + (slot == 0 ? "" : " + " + slot) + "]";
    }

    private static String checkedName(IntExpr.Operator operator) {
        return switch (operator) {
            case ADD -> "add";
            case SUBTRACT -> "subtract";
            case MULTIPLY -> "multiply";
            case DIVIDE -> "divide";
            case REMAINDER -> "remainder";
            case SHIFT_LEFT -> "shiftLeft";
            case SHIFT_RIGHT -> "shiftRight";
            default -> "";
        };
    }
}
