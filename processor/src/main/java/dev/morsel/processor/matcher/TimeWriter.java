package dev.morsel.processor.matcher;

import dev.morsel.grammar.TimeFormat;
import dev.morsel.grammar.TimeFormat.Quantity;
import dev.morsel.processor.source.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Compiles a time format to a step: straight-line code for each of its parts, then the calendar. */
final class TimeWriter {
    private static final List<Quantity> DATE =
            List.of(Quantity.YEAR, Quantity.SHORT_YEAR, Quantity.MONTH, Quantity.DAY, Quantity.DAY_OF_YEAR);

    private final TimeFormat format;
    private final Members members;
    private int sections;

    private TimeWriter(TimeFormat format, Members members) {
        this.format = format;
        this.members = members;
    }

    /** Returns the name of the step's method. */
    static String method(TimeFormat format, Members members) {
        String name = format.instant() ? "readInstant" : "readDate";
        return members.method(format, name, Members.Signature.STEP, () -> {
            TimeShape shape = new TimeShape(format.parts());
            TimeWriter writer = new TimeWriter(format, members);
            Lines lines = new Lines().add(Tokens.comment(format.description()));
            if (shape.length() == 0) {
                return lines.add(writer.byParts());
            }
            String byParts = members.method(
                    List.of("by parts", format), name + "ByParts", Members.Signature.STEP, writer::byParts);
            return lines.add(writer.byWords(shape, "return " + byParts + "(p);"));
        });
    }

    private Lines byParts() {
        return locals().add(parts(format.parts(), new Exit(""))).add(result(List.of(toDay())));
    }

    /** The parts that {@code shape} covers are read by words, and the rest one by one. */
    private Lines byWords(TimeShape shape, String otherwise) {
        List<TimeFormat.Part> rest =
                format.parts().subList(shape.partCount(), format.parts().size());
        Lines lines = new Lines().when("end - p < " + shape.length(), otherwise);
        Lines clockAndRest = shape.reads(true, "return ~p;")
                .add("p += " + shape.length() + ";")
                .add(parts(rest, new Exit("")));
        if (!format.instant() || !DATE.stream().filter(format::has).allMatch(shape::has)) {
            return lines.add(locals())
                    .add(shape.loads())
                    .add(shape.reads(false, "return ~p;"))
                    .add(clockAndRest)
                    .add(result(List.of(toDay())));
        }
        // What the last good date's words told is kept. Such a first word is never zero, as a new field is.
        List<String> changes = new ArrayList<>();
        for (String word : shape.calendarWords()) {
            changes.add(word + " != " + last(word, "long"));
        }
        changes.add(last(shape.calendarWords().get(0), "long") + " == 0");
        lines.add(locals())
                .add(shape.loads())
                .when("(" + String.join(" || ", changes) + ") && !" + learn(shape), otherwise);
        if (shape.has(Quantity.OFFSET)) {
            lines.add(local(Quantity.OFFSET) + " = " + last("offset", "int") + ";");
        }
        return lines.add(clockAndRest)
                .add("value = " + last("day", "long") + ";")
                .add(result(List.of()));
    }

    /** Returns the call that reads a new date. It stands apart so that the JIT can inline what is left. */
    private String learn(TimeShape shape) {
        List<String> words = shape.calendarWords();
        Members.Signature signature = new Members.Signature("boolean", "int p, long " + String.join(", long ", words));
        String name = members.method(List.of("learn", format), "readNewDate", signature, () -> {
            Lines lines = locals().add(shape.reads(false, "return false;"))
                    .when("!" + toDay(), "return false;")
                    .add(last("day", "long") + " = value;");
            if (shape.has(Quantity.OFFSET)) {
                lines.add(last("offset", "int") + " = " + local(Quantity.OFFSET) + ";");
            }
            for (String word : words) {
                lines.add(last(word, "long") + " = " + word + ";");
            }
            return lines.add("return true;");
        });
        return name + "(p, " + String.join(", ", words) + ")";
    }

    private String last(String what, String type) {
        return members.field(List.of("last", what, format), "last" + Tokens.capitalized(what), type);
    }

    private Lines locals() {
        Lines lines = new Lines().add("int start = p;");
        for (Quantity quantity : Quantity.values()) {
            if (format.has(quantity)) {
                lines.add("int " + local(quantity) + " = " + quantity.whenAbsent() + ";");
            }
        }
        return lines;
    }

    private String toDay() {
        String year = format.has(Quantity.SHORT_YEAR) ? "2000 + " + local(Quantity.SHORT_YEAR) : local(Quantity.YEAR);
        String day =
                format.has(Quantity.DAY_OF_YEAR) ? values(Quantity.DAY_OF_YEAR) : values(Quantity.MONTH, Quantity.DAY);
        return "toDay(" + year + ", " + day + ")";
    }

    /** Returns the last statement, in which {@code first} leaves the epoch day unless that is there already. */
    private String result(List<String> first) {
        List<String> checks = new ArrayList<>(first);
        if (format.has(Quantity.WEEKDAY)) {
            checks.add("fallsOn(" + values(Quantity.WEEKDAY) + ")");
        }
        if (format.instant()) {
            String hour = format.has(Quantity.CLOCK_HOUR)
                    ? "hourOfDay(" + values(Quantity.CLOCK_HOUR, Quantity.HALF_DAY) + ")"
                    : values(Quantity.HOUR);
            checks.add("toInstant(" + hour + ", "
                    + values(Quantity.MINUTE, Quantity.SECOND, Quantity.NANO, Quantity.OFFSET) + ")");
        }
        return "return " + String.join(" && ", checks) + " ? p : ~start;";
    }

    private Lines parts(List<TimeFormat.Part> parts, Exit exit) {
        Lines lines = new Lines();
        for (TimeFormat.Part part : parts) {
            if (part instanceof TimeFormat.Mark mark) {
                lines.when("peek(p) != " + Tokens.character(mark.value()), exit.here())
                        .add("p++;");
            } else if (part instanceof TimeFormat.Valued valued) {
                lines.add(exit.step(step(valued)), local(valued.quantity()) + " = (int) value;");
            } else {
                lines.add(section((TimeFormat.Section) part));
            }
        }
        return lines;
    }

    private Lines section(TimeFormat.Section section) {
        String id = Integer.toString(++sections);
        Exit missed = new Exit("missed" + id);
        Lines attempt = parts(section.parts(), missed).add("break section" + id + ";");
        if (!missed.isUsed()) {
            return new Lines();
        }
        Lines lines = new Lines().add("int start" + id + " = p;");
        lines.block(missed.label() + ":", attempt).add("p = start" + id + ";");
        for (TimeFormat.Part part : section.parts()) {
            if (part instanceof TimeFormat.Valued valued) {
                lines.add(local(valued.quantity()) + " = " + valued.quantity().whenAbsent() + ";");
            }
        }
        return new Lines().block("section" + id + ":", lines);
    }

    private static String step(TimeFormat.Valued part) {
        if (part instanceof TimeFormat.Offset zone) {
            return "offset(p, " + zone.zulu() + ", " + zone.colon() + ", " + zone.minutesOptional() + ")";
        } else if (part instanceof TimeFormat.Word word) {
            return word.quantity() == Quantity.HALF_DAY
                    ? "halfDay(p)"
                    : (word.quantity() == Quantity.MONTH ? "month" : "weekday") + "(p, " + word.full() + ")";
        }
        TimeFormat.Digits digits = (TimeFormat.Digits) part;
        if (digits.quantity() == Quantity.NANO) {
            return "fraction(p, " + digits.min() + ", " + digits.max() + ")";
        } else if (digits.min() == digits.max() && !digits.padded() && digits.min() % 2 == 0) {
            return digits.min() == 2 ? "twoDigits(p)" : "fourDigits(p)";
        }
        return "digits(p, " + digits.min() + ", " + digits.max() + ", " + digits.padded() + ")";
    }

    private String values(Quantity... quantities) {
        List<String> values = new ArrayList<>();
        for (Quantity quantity : quantities) {
            values.add(format.has(quantity) ? local(quantity) : Integer.toString(quantity.whenAbsent()));
        }
        return String.join(", ", values);
    }

    static String local(Quantity quantity) {
        return quantity.name().toLowerCase(Locale.ROOT);
    }
}
