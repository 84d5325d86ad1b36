package dev.morsel.processor.codec;

import static dev.morsel.processor.codec.Calls.call;
import static dev.morsel.processor.codec.Calls.encoding;
import static dev.morsel.processor.source.UserText.quoted;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.source.Lines;
import java.util.List;
import java.util.Optional;

/** Writes the code that measures a whole record or view. */
record Measures(Source source, Helpers helpers) {
    /** Returns statements that declare {@code length}: that of the block's variable parts, plus {@code before}. */
    Lines measure(Block block, int before) {
        long headers = before;
        for (Member.Part part : block.parts()) {
            headers += part.headerSize();
        }
        Lines code = new Lines().add("long length = " + headers + ";");
        List<List<Member.Part>> runs = WholeBlocks.split(block.parts());
        for (List<Member.Part> parts : runs) {
            code.add(runs.size() == 1 ? measure(parts) : add(call(measurer(block, parts), source.variable())));
        }
        return code;
    }

    private Lines measure(List<Member.Part> parts) {
        Lines code = new Lines();
        for (Member.Part part : parts) {
            Lines present = part instanceof Member.Group group ? measure(group) : add(length(part, source.value(part)));
            Optional<String> presence = source.presence(part);
            if (presence.isEmpty()) {
                code.add(present);
            } else if (part instanceof Member.Data data && data.defaultValue().isPresent()) {
                int absent = data.defaultValue().get().text().getBytes(UTF_8).length;
                code.either(presence.get(), present, add(Integer.toString(absent)));
            } else {
                code.block("if (" + presence.get() + ")", present);
            }
        }
        return code;
    }

    private Lines measure(Member.Group group) {
        Block entry = group.entry();
        int size = entry.length() + (entry.type().isPresent() ? 0 : entry.leastPartsSize());
        Lines code = source.count(group).add(add(group.name() + "Count * " + size + "L"));
        if (entry.parts().isEmpty()) {
            return code;
        }
        String element = source.element(group);
        return code.block(
                "for (int i = 0; i < " + group.name() + "Count; i++)",
                add(entry.type().isPresent() ? call(measurer(entry), element) : length(group, element)));
    }

    private String measurer(Block entry) {
        return helpers.method(
                List.of("length", source, entry),
                "long",
                "length$" + entry.path(),
                source.parameter(entry.type().orElseThrow()),
                () -> measure(entry, 0).add("return length;"));
    }

    private String measurer(Block block, List<Member.Part> parts) {
        return helpers.method(
                List.of("length", source, parts),
                "long",
                "length$" + parts.get(0).path(),
                source.parameter(block.type().orElseThrow()),
                () -> new Lines().add("long length = 0;").add(measure(parts)).add("return length;"));
    }

    private static String length(Member member, String value) {
        return encoding("length", value, quoted(member.path()));
    }

    private static Lines add(String size) {
        return new Lines().add("length += " + size + ";");
    }
}
