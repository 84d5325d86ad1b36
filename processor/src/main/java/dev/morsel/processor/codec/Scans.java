package dev.morsel.processor.codec;

import static dev.morsel.processor.codec.Calls.call;
import static dev.morsel.processor.source.UserText.quoted;

import dev.morsel.processor.codec.Slots.Slot;
import dev.morsel.processor.layout.Block;
import dev.morsel.processor.layout.Member;
import dev.morsel.processor.layout.MessageLayout;
import dev.morsel.processor.layout.WirePrimitive;
import dev.morsel.processor.source.Lines;
import java.util.Comparator;

/** Writes the part of a decoder's {@code wrap} that checks each block, count and length, and notes where they stand. */
final class Scans {
    /** So many parts stay well below the size of method that HotSpot compiles. With more, each has a method. */
    private static final int MOST_PARTS_IN_A_METHOD = 30;

    private final MessageLayout message;
    private final Access access;
    private final ClassText decoder;
    private final boolean isLarge;
    private int methods;

    Scans(MessageLayout message, Access access, ClassText decoder) {
        this.message = message;
        this.access = access;
        this.decoder = decoder;
        isLarge = message.block()
                        .descendants()
                        .filter(Member.Part.class::isInstance)
                        .count()
                > MOST_PARTS_IN_A_METHOD;
    }

    /** Adds the fields and methods for scanning; returns statements that scan the message at {@code start}. */
    Lines add() {
        Block block = message.block();
        Slots slots = Slots.ofMessage(block);
        Lines code = new Lines().add("long header = " + call("header$", "start", access.isBigEndian()) + ";");
        if (block.descendants().anyMatch(member -> member.since() > 0)) {
            decoder.field("private int version;");
            code.add("version = (char) (header >>> 48);");
        }
        Lines forget = new Lines();
        for (Member.Group group : block.groups()) {
            decoder.field("private int " + Slots.fields(group) + ";");
            forget.add(slots.of(group, Slot.COUNT) + " = 0;");
        }
        if (!block.groups().isEmpty()) {
            decoder.internal("protected void forget$()", forget);
        }
        if (block.groups().stream().anyMatch(Slots::hasFrames)) {
            code.add("tapeSize = " + slots.size() + ";");
        }
        String own = Access.header(message, false);
        // The usual length is spelt out, since the JIT makes much of a constant.
        return code.add("int block = header == " + own + " ? " + block.length() + " : "
                        + call("otherVersion$", "header", own, needed(block)) + ";")
                .add("int at = " + skip("block", "start + " + MessageLayout.HEADER_SIZE, block.path()) + ";")
                .add(parts(slots, 1))
                .add("end = at;");
    }

    /** Returns statements that scan a block's parts from {@code at} on. Their variables end with {@code depth}. */
    private Lines parts(Slots slots, int depth) {
        Lines code = new Lines();
        for (Member.Part part : slots.block().parts()) {
            Lines scan =
                    part instanceof Member.Group group ? group(slots, group, depth) : data(slots, (Member.Data) part);
            if (part.since() > 0) {
                Lines empty = new Lines().add(slots.of(part, Slot.AT) + " = at;", slots.of(part, Slot.COUNT) + " = 0;");
                scan = new Lines().either("version >= " + part.since(), scan, empty);
            }
            code.add(isLarge ? apart(scan, slots.frame()) : scan);
        }
        return code;
    }

    private Lines apart(Lines scan, String frame) {
        String name = "scan$" + methods++;
        decoder.internal(
                "private int " + name + (frame.isEmpty() ? "(int at)" : "(int at, int " + frame + ")"),
                scan.add("return at;"));
        return new Lines().add("at = " + name + (frame.isEmpty() ? "(at);" : "(at, " + frame + ");"));
    }

    private Lines data(Slots slots, Member.Data data) {
        String prefix = Calls.prefix(data.length(), access.isBigEndian());
        return new Lines().add("at = " + call("data$", slots.index(data), "at", prefix, quoted(data.path())) + ";");
    }

    private Lines group(Slots slots, Member.Group group, int depth) {
        Block entry = group.entry();
        String start = "start" + depth;
        String header = "header" + depth;
        String count = "count" + depth;
        String block = "block" + depth;
        Lines code = new Lines()
                .add("int " + start + " = at;", "at = " + skip(group.headerSize(), "at", group.path()) + ";");
        String length = header;
        if (group.isStandard()) {
            String low = "(" + header + " & 0xFFFF)";
            String high = "(" + header + " >>> 16)";
            code.add("int " + header + " = " + access.get(WirePrimitive.I32, start) + ";")
                    .add("long " + count + " = " + (access.isBigEndian() ? low : high) + ";");
            length = access.isBigEndian() ? high : low;
        } else {
            code.add("int " + header + " = " + access.get(WirePrimitive.U16, start) + ";")
                    .add("long " + count + " = " + access.get(group.count(), Memory.plus(start, group.countOffset()))
                            + ";");
        }
        code.add("int " + block + " = " + length + " == " + entry.length() + " || " + count + " == 0 ? "
                        + entry.length() + " : " + call("block$", length, needed(entry), start, quoted(entry.path()))
                        + ";")
                .add(slots.of(group, Slot.COUNT) + " = (int) " + count + ";");
        if (Slots.hasFrames(group)) {
            String frame = "frame" + depth;
            String last = "last" + depth;
            Slots frames = new Slots(entry, frame);
            code.add("// Nothing is sized by a count that the bytes cannot hold.")
                    .add(skip(count + " * (" + block + " + " + entry.leastPartsSize() + ")", "at", group.path()) + ";")
                    .add("int " + frame + " = "
                            + call("frames$", count + " * " + frames.size(), start, quoted(group.path())) + ";")
                    .add(slots.of(group, Slot.AT) + " = " + frame + ";")
                    // With !=, HotSpot does not set the loop up for more entries than groups tend to have.
                    .block(
                            "for (int " + last + " = tapeSize; " + frame + " != " + last + "; " + frame + " += "
                                    + frames.size() + ")",
                            new Lines()
                                    .add("tape[" + frame + "] = at;")
                                    .add("at = " + skip(block, "at", group.path()) + ";")
                                    .add(parts(frames, depth + 1)));
        } else {
            code.add(slots.of(group, Slot.AT) + " = at;", slots.of(group, Slot.STRIDE) + " = " + block + ";")
                    .add("at = " + skip(count + " * " + block, "at", group.path()) + ";");
        }
        return new Lines().block("", code);
    }

    /** Returns the length that a block must have in the message's version. */
    private static String needed(Block block) {
        StringBuilder needed = new StringBuilder();
        block.stored().stream()
                .map(Member.Field::since)
                .filter(since -> since > 0)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .forEach(since -> needed.append("version >= " + since + " ? " + block.lengthIn(since) + " : "));
        return needed.append(block.lengthIn(0)).toString();
    }

    private static String skip(Object size, String at, String path) {
        return call("skip$", size, at, quoted(path));
    }
}
