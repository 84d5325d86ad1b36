package dev.morsel.processor.codec;

import static dev.morsel.processor.codec.Calls.call;
import static dev.morsel.processor.source.UserText.quoted;

import dev.morsel.message.Part;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.WirePrimitive;
import dev.morsel.processor.source.Lines;
import dev.morsel.processor.source.TypeText;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Writes the setters of a block's groups and variable data, which the runtime knows by their index.
 *
 * @param following the least number of bytes that the message has after these parts
 */
record PartSetters(ClassText type, Access access, Block block, int following) {
    /** Returns the arguments that describe the parts to the runtime, each after a comma. */
    String describe() {
        StringBuilder arguments = new StringBuilder();
        for (Member.Part part : block.parts()) {
            String shape = part instanceof Member.Group group
                    ? Calls.prefix(WirePrimitive.U16, access.isBigEndian()) + ", "
                            + group.entry().length() + ", " + group.headerSize()
                    : Calls.prefix(((Member.Data) part).length(), access.isBigEndian());
            arguments.append(", new ").append(call(TypeText.of(Part.class), quoted(part.path()), shape));
        }
        return arguments.toString();
    }

    /** Adds the setters; {@code groupEncoders} names the class that writes a group. */
    void add(Function<Member.Group, String> groupEncoders) {
        List<Member.Part> parts = block.parts();
        for (int index = 0; index < parts.size(); index++) {
            if (parts.get(index) instanceof Member.Group group) {
                addGroup(group, index, groupEncoders.apply(group));
            } else {
                addData((Member.Data) parts.get(index), index);
            }
        }
    }

    /** Returns a statement that completes all the parts. */
    String complete() {
        return reach(block.parts().size());
    }

    /** Returns the least number of bytes that the message has after a group. */
    int following(Member.Group group) {
        List<Member.Part> parts = block.parts();
        return following + leastSize(parts.subList(parts.indexOf(group) + 1, parts.size()));
    }

    /**
     * Returns how far past its block an entry is cleared, so that one store does for two. Those bytes are sure to be in the
     * message, and have yet to be written.
     */
    int spare(Member.Group group) {
        int size = group.entry().length();
        int spare = size > Long.BYTES || Integer.bitCount(size) <= 1 ? 0 : 2 * Integer.highestOneBit(size) - size;
        return spare <= leastSize(group.entry().parts()) + following(group) ? spare : 0;
    }

    /** Returns whether the last part is a group. */
    boolean endsWithGroup() {
        return groupBefore(block.parts().size()).isPresent();
    }

    /** Returns a statement that completes the parts before {@code index}. It names a group, so that the JIT knows its class. */
    private String reach(int index) {
        Optional<String> group = groupBefore(index);
        return group.isPresent()
                ? "if (follows$(" + index + ")) " + group.get() + "Encoder.end$();"
                : "reach$(" + index + ");";
    }

    private static int leastSize(List<Member.Part> parts) {
        return parts.stream().mapToInt(Member.Part::headerSize).sum();
    }

    private Optional<String> groupBefore(int index) {
        return index > 0 && block.parts().get(index - 1) instanceof Member.Group group
                ? Optional.of(group.name())
                : Optional.empty();
    }

    private void addGroup(Member.Group group, int index, String encoder) {
        String holder = group.name() + "Encoder";
        type.holder(encoder, holder, "group$(new " + encoder + "(this))");
        int stride = group.entry().parts().isEmpty() ? group.entry().length() : 0;
        type.documented(
                "Opens {@code " + group.name() + "}. Call {@code next()} before each of its entries.",
                encoder + " " + group.name() + "(int count)",
                new Lines()
                        .add(GroupHeaders.checkCount(group), reach(index))
                        .add("int header = "
                                + call(
                                        "open$",
                                        index,
                                        holder,
                                        "count",
                                        group.headerSize(),
                                        stride,
                                        stride == 0 ? 0 : spare(group))
                                + ";")
                        .add(GroupHeaders.write(group, access))
                        .add("return " + holder + ";"));
    }

    private void addData(Member.Data data, int index) {
        String text = TypeText.of(CharSequence.class);
        boolean hasUsualPrefix = data.length() == WirePrimitive.U32 && !access.isBigEndian();
        for (String source : List.of(text, TypeText.SLICE, "byte[]")) {
            String arguments = source.equals(text) ? "value" : "value, " + hasUsualPrefix;
            Lines body = groupBefore(index).isPresent() ? new Lines().add(reach(index)) : new Lines();
            type.documented(
                    "Writes {@code " + data.name() + "}, after which no earlier group or variable data can be.",
                    type.self() + " " + data.name() + "(" + source + " value)",
                    body.add(call("data$", index, arguments) + ";", "return this;"));
        }
    }
}
