package dev.morsel.processor.codec;

import static dev.morsel.processor.codec.Calls.call;
import static dev.morsel.processor.codec.Calls.encoding;
import static dev.morsel.processor.source.UserText.quoted;

import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.WirePrimitive;
import dev.morsel.processor.source.Lines;

/** Writes the code that starts a group of {@code count} entries at {@code header}. */
final class GroupHeaders {
    private GroupHeaders() {}

    static String checkCount(Member.Group group) {
        return encoding("checkCount", "count", group.count().maxCount(), quoted(group.path())) + ";";
    }

    static Lines write(Member.Group group, Access access) {
        int length = group.entry().length();
        if (group.isStandard()) {
            String both = access.isBigEndian() ? length + " << 16 | count" : "count << 16 | " + length;
            return new Lines().add(access.put(WirePrimitive.I32, "header", both));
        }
        Lines code = new Lines().add(access.put(WirePrimitive.U16, "header", Integer.toString(length)));
        if (group.countOffset() > Short.BYTES) {
            code.add(encoding("zero", Memory.ARGUMENTS, "header + 2", group.countOffset() - Short.BYTES) + ";");
        }
        return code.add(access.put(group.count(), Memory.plus("header", group.countOffset()), "count"));
    }

    /**
     * Returns a statement that writes the header at {@code limit}, and moves that to the first entry. It also checks that
     * entries of one size have room.
     */
    static String append(Member.Group group, String count, Access access, Helpers helpers) {
        int size = group.headerSize();
        String room = size
                + (group.entry().parts().isEmpty()
                        ? " + count * " + group.entry().length() + "L"
                        : "");
        String name = helpers.method(
                group,
                "int",
                "open$" + group.path(),
                "int header, int end, int count, " + Memory.PARAMETERS,
                () -> new Lines()
                        .add(checkCount(group), encoding("reserve", room, "header, end", quoted(group.path())) + ";")
                        .add(write(group, access))
                        .add("return header + " + size + ";"));
        return "limit = " + call(name, "limit, end", count, Memory.ARGUMENTS) + ";";
    }
}
