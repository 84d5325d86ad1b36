package dev.morsel.processor.codec;

import static dev.morsel.processor.codec.Calls.call;
import static dev.morsel.processor.codec.Calls.encoding;
import static dev.morsel.processor.source.UserText.quoted;

import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Literal;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.source.Lines;
import dev.morsel.support.Regions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Writes the code that encodes a whole record or view. Nothing can be left out or come out of order, so it needs none of
 * the setters' state: it keeps the memory and its place in variables, and leaves the encoder as it was.
 */
record WholeBlocks(Source source, Access access, Helpers helpers) {
    /** So many members stay well below the size of method that HotSpot compiles. */
    private static final int MOST_MEMBERS_IN_A_METHOD = 40;

    /**
     * Returns statements that write a block at {@code at + start}. If it has variable parts, they need the variable {@code
     * end} and declare {@code limit}.
     */
    Lines write(Block block, int start) {
        Lines code = new Template(block, access).clearPadding("at", start);
        boolean isLarge = block.fields().size() + block.parts().size() > MOST_MEMBERS_IN_A_METHOD;
        for (List<Member.Field> fields : split(block.fields())) {
            code.add(
                    isLarge
                            ? writeApart(block, fields, start)
                            : fields(block, "at", start).write(fields));
        }
        if (!block.parts().isEmpty()) {
            code.add("int limit = at + " + (start + block.length()) + ";");
        }
        for (List<Member.Part> parts : split(block.parts())) {
            code.add(isLarge ? appendApart(block, parts) : append(parts));
        }
        return code;
    }

    /** Returns the name of the method that writes a struct or an entry. With variable parts, it returns their end. */
    String writer(Block block) {
        boolean hasParts = !block.parts().isEmpty();
        return helpers.method(
                List.of(source, block),
                hasParts ? "int" : "void",
                verb() + block.path(),
                parameters(hasParts ? "int start, int end" : "int start", block),
                () -> {
                    Lines code = new Lines()
                            .add("int at = " + call(Regions.class, "bounded", "start", block.length()) + ";")
                            .add(write(block, 0));
                    return hasParts ? code.add("return limit;") : code;
                });
    }

    private WholeFields fields(Block block, String base, int start) {
        return new WholeFields(
                source, new Stores(access, helpers, base, start), new Template(block, access), this::writer);
    }

    private Lines writeApart(Block block, List<Member.Field> fields, int start) {
        String name = helpers.method(
                List.of(source, fields),
                "void",
                verb() + fields.get(0).path(),
                parameters("int at", block),
                () -> fields(block, "at", start).write(fields));
        return new Lines().add(call(name, "at", source.variable(), Memory.ARGUMENTS) + ";");
    }

    private Lines appendApart(Block block, List<Member.Part> parts) {
        String name = helpers.method(
                List.of(source, parts),
                "int",
                verb() + parts.get(0).path(),
                parameters("int limit, int end", block),
                () -> append(parts).add("return limit;"));
        return new Lines().add("limit = " + call(name, "limit, end", source.variable(), Memory.ARGUMENTS) + ";");
    }

    private Lines append(List<Member.Part> parts) {
        Lines code = new Lines();
        for (Member.Part part : parts) {
            Lines present =
                    part instanceof Member.Group group ? append(group) : append((Member.Data) part, source.value(part));
            Optional<String> presence = source.presence(part);
            code.add(presence.isEmpty() ? present : new Lines().either(presence.get(), present, appendAbsent(part)));
        }
        return code;
    }

    private Lines appendAbsent(Member.Part part) {
        if (part instanceof Member.Data data) {
            return append(data, quoted(data.defaultValue().map(Literal::text).orElse("")));
        }
        return new Lines().add(GroupHeaders.append((Member.Group) part, "0", access, helpers));
    }

    private Lines append(Member.Data data, String value) {
        String prefix = Calls.prefix(data.length(), access.isBigEndian());
        return new Lines()
                .add("limit = " + encoding("data", Memory.ARGUMENTS, "limit, end", prefix, value, quoted(data.path()))
                        + ";");
    }

    private Lines append(Member.Group group) {
        Block entry = group.entry();
        String element = source.element(group);
        Lines each = new Lines();
        if (!entry.parts().isEmpty() && entry.length() > 0) {
            each.add(encoding("reserve", entry.length(), "limit, end", quoted(group.path())) + ";");
        }
        if (entry.type().isEmpty()) {
            each.add(appendScalar(entry, element));
        } else if (entry.parts().isEmpty()) {
            each.add(call(writer(entry), "limit", element, Memory.ARGUMENTS) + ";", "limit += " + entry.length() + ";");
        } else {
            each.add("limit = " + call(writer(entry), "limit, end", element, Memory.ARGUMENTS) + ";");
        }
        String count = group.name() + "Count";
        return source.count(group)
                .add(GroupHeaders.append(group, count, access, helpers))
                // With !=, HotSpot does not set the loop up for more entries than groups tend to have.
                .block("for (int i = 0; i != " + count + "; i++)", each);
    }

    private Lines appendScalar(Block entry, String element) {
        Lines code = new Template(entry, access).clearPadding("limit", 0);
        for (Member.Field field : entry.fields()) {
            code.add(fields(entry, "limit", 0).write(field, element));
        }
        if (entry.length() > 0) {
            code.add("limit += " + entry.length() + ";");
        }
        for (Member.Part data : entry.parts()) {
            code.add(append((Member.Data) data, element));
        }
        return code;
    }

    private String parameters(String places, Block block) {
        return places + ", " + source.parameter(block.type().orElseThrow()) + ", " + Memory.PARAMETERS;
    }

    private String verb() {
        return source == Source.RECORD ? "write$" : "copy$";
    }

    /** Returns runs of members that each fit in a method. */
    static <T> List<List<T>> split(List<T> members) {
        List<List<T>> runs = new ArrayList<>();
        for (int from = 0; from < members.size(); from += MOST_MEMBERS_IN_A_METHOD) {
            runs.add(members.subList(from, Math.min(members.size(), from + MOST_MEMBERS_IN_A_METHOD)));
        }
        return runs;
    }
}
