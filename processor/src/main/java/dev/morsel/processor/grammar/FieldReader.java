package dev.morsel.processor.grammar;

import dev.morsel.grammar.Field;
import dev.morsel.grammar.Printable;
import dev.morsel.grammar.Problem;
import dev.morsel.grammar.ValueType;
import dev.morsel.grammar.notation.NotationException;
import dev.morsel.grammar.notation.TimePattern;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declarations;
import dev.morsel.processor.model.ValueType.EnumConstant;
import dev.morsel.processor.model.ValueType.EnumType;
import dev.morsel.processor.model.ValueType.Primitive;
import dev.morsel.processor.model.ValueType.Reference;
import dev.morsel.processor.model.ValueType.SetOf;
import dev.morsel.processor.model.ValueType.Text;
import dev.morsel.processor.model.ValueType.Time;
import dev.morsel.processor.model.ValueType.UserType;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one component, with its annotations, as a field of the grammar model. */
final class FieldReader {
    private static final int MAX_SCALE = 18;

    private final Declaration owner;
    private final Component component;
    private final Declarations all;
    private final List<Problem> problems;

    FieldReader(Declaration owner, Component component, Declarations all, List<Problem> problems) {
        this.owner = owner;
        this.component = component;
        this.all = all;
        this.problems = problems;
    }

    /** Returns the field, with stand-ins for any bad annotation; or nothing if no grammar can give its type. */
    Optional<Field> read(int index) {
        ValueType type = type();
        if (type == null) {
            return Optional.empty();
        }
        Component.TextOptions options = component.text();
        onlyFor(type instanceof ValueType.Integral, options.radix(), "@Radix", "an integer");
        onlyFor(type instanceof ValueType.Integral, options.scale(), "@Scale", "an integer");
        onlyFor(type instanceof ValueType.Integral, options.range(), "@Range", "an integer");
        onlyFor(type instanceof ValueType.Time, options.format(), "@Format", "an Instant or a LocalDate");
        boolean mayBeLeftOut =
                component.isOptional() || component.defaultValue().isPresent();
        Field.Presence presence = component.isRepeated()
                ? Field.Presence.LIST
                : mayBeLeftOut ? Field.Presence.OPTIONAL : Field.Presence.REQUIRED;
        long absent =
                component.defaultValue().map(text -> storedDefault(type, text)).orElse(0L);
        return Optional.of(new Field(
                index, component.name(), type, presence, type instanceof ValueType.Enumerated ? absent >> 32 : absent));
    }

    private @Nullable ValueType type() {
        var type = component.elementType();
        if (type instanceof Primitive primitive) {
            return switch (primitive) {
                case BOOLEAN -> new ValueType.Bool();
                case CHAR -> new ValueType.Char();
                case FLOAT, DOUBLE -> new ValueType.Real(primitive == Primitive.FLOAT);
                case BYTE -> integral(Byte.SIZE);
                case SHORT -> integral(Short.SIZE);
                case INT -> integral(Integer.SIZE);
                case LONG -> integral(Long.SIZE);
            };
        } else if (type instanceof Text || type instanceof UserType) {
            return new ValueType.Text(type == Text.STRING || type instanceof UserType);
        } else if (type instanceof Time time) {
            return time(time == Time.INSTANT);
        } else if (type instanceof EnumType enumType) {
            if (!enumType.constants().isEmpty()) {
                return enumerated(enumType);
            }
            report("wrong-type", enumType.name().simpleName() + " has no constants", "Give it one.");
        } else if (type instanceof Reference reference) {
            if (all.get(reference.name()).grammar().isPresent()) {
                return new ValueType.Nested(reference.name().toString());
            }
            report("wrong-type", reference.name().simpleName() + " has no grammar", "Annotate it with @Grammar.");
        } else if (type instanceof SetOf) {
            report("wrong-type", "no rule gives a Set", "Make it a List, or keep the bits in an integer.");
        }
        return null;
    }

    private ValueType integral(int bits) {
        int radix = component.text().radix().orElse(10);
        int scale = component.text().scale().orElse(0);
        if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
            report("bad-range", "@Radix(" + radix + ") is not a base", "Use one from 2 to 36.");
            radix = 10;
        }
        if (scale < 0 || scale > MAX_SCALE || (scale > 0 && radix != 10)) {
            report("bad-range", "@Scale(" + scale + ") cannot apply", "Use 0 to 18 places, in base ten.");
            scale = 0;
        }
        long most = Long.MAX_VALUE >> (Long.SIZE - bits);
        Component.Bounds bounds = component.text().range().orElse(new Component.Bounds(~most, most));
        long min = bounds.min() == Long.MIN_VALUE ? ~most : bounds.min();
        long max = bounds.max() == Long.MAX_VALUE ? most : bounds.max();
        if (Math.min(min, max) < ~most || Math.max(min, max) > most) {
            String cause = "its @Range goes beyond its type, which holds " + ~most + " to " + most;
            report("bad-range", cause, "Narrow the range, or widen the type.");
            return new ValueType.Integral(bits, radix, scale, ~most, most);
        }
        return new ValueType.Integral(bits, radix, scale, min, max);
    }

    private ValueType time(boolean instant) {
        try {
            return new ValueType.Time(
                    TimePattern.parse(component.text().format().orElse(""), instant));
        } catch (NotationException e) {
            problems.add(e.inFormat(owner.name().toString(), component.name()));
            return new ValueType.Time(TimePattern.parse("", instant));
        }
    }

    private static ValueType enumerated(EnumType type) {
        List<EnumConstant> constants = type.constants();
        int fallback = IntStream.range(0, constants.size())
                .filter(ordinal -> constants.get(ordinal).isFallback())
                .findFirst()
                .orElse(-1);
        return new ValueType.Enumerated(
                type.name().simpleName(),
                constants.stream()
                        .map(each -> new ValueType.Constant(each.name(), each.tokens(), each.ignoreCase(), each.code()))
                        .toList(),
                fallback);
    }

    private long storedDefault(ValueType type, String text) {
        if (component.isRepeated() || type instanceof ValueType.Nested) {
            report("bad-default", "only a single value can have a @Default", "Remove it.");
            return 0;
        }
        OptionalLong stored = Defaults.stored(type, text);
        if (stored.isEmpty()) {
            String remedy = type instanceof ValueType.Enumerated
                    ? "Write the name of one of its constants."
                    : "Write it as the input would, within any @Range.";
            report("bad-default", "its @Default " + Printable.quote(text) + " is not one of its values", remedy);
        }
        return stored.orElse(0);
    }

    private void onlyFor(boolean fits, Optional<?> value, String annotation, String kind) {
        if (!fits && value.isPresent()) {
            String tag = annotation.equals("@Format") ? "bad-format" : "bad-range";
            report(tag, annotation + " is for " + kind, "Remove it, or change the type.");
        }
    }

    private void report(String tag, String cause, String remedy) {
        problems.add(new Problem(tag, owner.name().toString(), component.name(), null, cause, remedy));
    }
}
