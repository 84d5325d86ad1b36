package dev.morsel.processor.matcher;

import com.palantir.javapoet.MethodSpec;
import dev.morsel.grammar.TimeFormat;
import dev.morsel.grammar.TimeFormat.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Compiles a time format to a step: straight-line code for each of its parts, then the calendar. */
final class TimeWriter {
    private final TimeFormat format;
    private int sections;

    private TimeWriter(TimeFormat format) {
        this.format = format;
    }

    /** Returns the name of the step's method. */
    static String method(TimeFormat format, Members members) {
        return members.method(format, format.instant() ? "readInstant" : "readDate", method -> {
            TimeShape shape = new TimeShape(format.parts());
            Lines lines = new Lines().add(Tokens.comment(format.description()));
            if (shape.length() > 0) {
                String nearEnd = members.method(
                        List.of("near the end", format),
                        format.instant() ? "readInstantNearEnd" : "readDateNearEnd",
                        other -> step(other, new TimeWriter(format).body(new TimeShape(List.of()))));
                lines.when("end - p < " + shape.length(), "return " + nearEnd + "(p);");
            }
            return step(method, lines.add(new TimeWriter(format).body(shape)));
        });
    }

    private static MethodSpec.Builder step(MethodSpec.Builder method, Lines body) {
        return method.returns(int.class).addParameter(int.class, "p").addCode(body.code());
    }

    /** The parts that {@code shape} covers are read by words, and the rest one by one. */
    private Lines body(TimeShape shape) {
        Lines lines = new Lines().add("int start = p;");
        for (Quantity quantity : Quantity.values()) {
            if (format.has(quantity)) {
                lines.add("int " + local(quantity) + " = " + quantity.whenAbsent() + ";");
            }
        }
        List<TimeFormat.Part> rest =
                format.parts().subList(shape.partCount(), format.parts().size());
        lines.add(shape.lines()).add(parts(rest, new Exit("")));
        String year = format.has(Quantity.SHORT_YEAR) ? "2000 + " + local(Quantity.SHORT_YEAR) : local(Quantity.YEAR);
        List<String> checks = new ArrayList<>();
        checks.add("toDay(" + year + ", "
                + (format.has(Quantity.DAY_OF_YEAR)
                        ? values(Quantity.DAY_OF_YEAR)
                        : values(Quantity.MONTH, Quantity.DAY))
                + ")");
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
        return lines.add("return " + String.join(" && ", checks) + " ? p : ~start;");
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
