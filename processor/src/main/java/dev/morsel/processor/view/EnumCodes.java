package dev.morsel.processor.view;

import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.source.Lines;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the mapping from an enum's constants to their codes. */
public final class EnumCodes {
    private EnumCodes() {}

    /** Returns whether each constant's code is its ordinal. */
    public static boolean areOrdinals(ValueType.EnumType type) {
        List<ValueType.EnumConstant> constants = type.constants();
        return IntStream.range(0, constants.size())
                .allMatch(i -> constants.get(i).code() == i);
    }

    /** Returns a statement with the code of {@code constant} between {@code before} and {@code after}. */
    public static Lines around(String before, ValueType.EnumType type, String constant, String after) {
        if (areOrdinals(type)) {
            return new Lines().add(before + constant + ".ordinal()" + after);
        }
        Lines lines = new Lines().add(before + "switch (" + constant + ") {");
        for (ValueType.EnumConstant each : type.constants()) {
            lines.add("case " + each.name() + " -> " + each.code() + ";");
        }
        return lines.add("}" + after);
    }
}
